#include "tests/host/run/job.hpp"

namespace sidis::test {
namespace {

std::vector<RunOptions> const WAYS = {
    {.threads = 1}, {.threads = 2, .batch_size = 2048}, {.threads = 5, .batch_size = 10000}};

TEST_F(Job, AnHdf5FileHasTheSameBytesForAnyThreadsAndBatches) {
    for (auto const& [key, value] : std::map<std::string, std::string>{
             {"file.compression", "1"}, {"file.precision", "single"}, {"file.write_momenta", "on"}}) {
        std::string first;
        for (RunOptions const& options : WAYS) {
            generate_file(card("a.h5", 70001).set(key, value), options, {.force = true});
            if (first.empty()) first = bytes_of(folder / "a.h5");
            EXPECT_TRUE(bytes_of(folder / "a.h5") == first) << key << " " << options.threads;
        }
    }
}

TEST_F(Job, SoDoConvertedAndMergedFiles) {
    generate(card("a.h5", 40001).set("file.compression", "1"));
    generate(card("b.h5", 30001).set("file.compression", "1").set("mc.seed", "12"));
    std::string first;
    for (RunOptions const& options : WAYS) {
        merge(folder / "both.h5", {folder / "a.h5", folder / "b.h5"}, {.force = true}, options);
        convert(folder / "both.h5", folder / "c.h5", {Card().set("file.write_momenta", "on"), true}, options);
        if (first.empty()) first = bytes_of(folder / "c.h5");
        EXPECT_TRUE(bytes_of(folder / "c.h5") == first) << options.threads;
    }
    EXPECT_EQ(read_events(folder / "c.h5")["k2_E"].size(), 70002U);
}

}  // namespace
}  // namespace sidis::test
