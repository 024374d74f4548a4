#include <sys/resource.h>

#include <fmt/format.h>

#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "tests/host/io/fake_run.hpp"

namespace sidis::test {
namespace {

class SoftMerge : public testing::Test {
protected:
    static constexpr std::uint32_t SOURCES = 40;
    static constexpr std::size_t EVENTS = 700;

    SoftMerge() {
        getrlimit(RLIMIT_NOFILE, &before_);
        for (std::uint32_t i = 0; i < SOURCES; ++i) {
            inputs.push_back(folder / fmt::format("p{}.h5", i));
            FakeRun(i).write(inputs.back(), EVENTS);
        }
    }
    ~SoftMerge() override { setrlimit(RLIMIT_NOFILE, &before_); }

    void allow_fewer_files_than_sources() const {
        rlimit const few{24, before_.rlim_max};
        setrlimit(RLIMIT_NOFILE, &few);
    }

    /// As h5py reads it.
    std::vector<double> plain_column(std::string const& name) const {
        namespace hdf5 = host::hdf5;
        return hdf5::read_dataset<double>(hdf5::open_dataset(hdf5::open_file(out), "/events/" + name));
    }

    /// weight[(column > lo) & (column < hi)].sum()
    double plain_sum(std::string const& name, double lo, double hi) const {
        std::vector<double> const column = plain_column(name), weight = plain_column("weight");
        double sum = 0;
        for (std::size_t i = 0; i < weight.size(); ++i)
            sum += column[i] > lo && column[i] < hi ? weight[i] : 0;
        return sum;
    }

    void expect_nan_under_cuts() const {
        EXPECT_TRUE(std::isnan(plain_sum("x", 0.3, 2)));
        EXPECT_TRUE(std::isnan(plain_sum("x", -2, -0.9)));
        EXPECT_TRUE(std::isnan(plain_sum("x", 0.1, 0.2)));
        EXPECT_TRUE(std::isnan(plain_sum("type", 1.5, 2.5)));
    }

    ScratchFolder folder;
    std::vector<std::filesystem::path> inputs;
    std::filesystem::path out = folder / "all.h5";

private:
    rlimit before_{};
};

TEST_F(SoftMerge, APlainReaderGetsEveryEventOrNanWhenASourceIsMissing) {
    EXPECT_TRUE(merge(out, inputs, {.soft = true}).warnings.empty());
    for (auto const& [name, values] : read_events(out)) EXPECT_TRUE(plain_column(name) == values) << name;
    EXPECT_EQ(plain_sum("x", -2, 2), SOURCES * EVENTS);
    remove(inputs[17]);
    expect_nan_under_cuts();
}

TEST_F(SoftMerge, BeyondTheLimitOnOpenFilesItWarnsAndOnlyPlainReadersGetNan) {
    allow_fewer_files_than_sources();
    EXPECT_TRUE(mentions(merge(out, inputs, {.soft = true}).warnings.at(0), "ulimit -n"));
    EXPECT_EQ(read_events(out).at("x").size(), SOURCES * EVENTS);
    EXPECT_TRUE(merge(folder / "hard.h5", {out}).warnings.empty());
    expect_nan_under_cuts();
}

}  // namespace
}  // namespace sidis::test
