#include <iterator>

#include "tests/host/run/process.hpp"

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

#ifdef SIDIS_HAS_TREE_VALUES

TEST_F(Process, RootReadsFromOurBasketsWhatHdf5Holds) {
    ASSERT_EQ(shell(R"(set -e
        job="sidis-gpu generate toy.card -n 17000 --set file.write_momenta=on --set file.write_sf_set=on"
        $job -o a.h5; $job -o a.root --threads 3 --batch-size 4096
        sidis-gpu convert a.h5 b.root --set file.compression=2 --threads 1
        for name in a b; do sidis-gpu inspect $name.root; tree_values $name.root >$name.txt; done
        cmp a.txt b.txt)"),
              0)
        << notes;
    EXPECT_EQ(notes.find("Error in"), std::string::npos) << notes;
    EventTable read;
    std::ifstream lines(folder / "a.txt");
    for (std::string line, name; std::getline(lines, line);) {
        std::istringstream words(line);
        words >> name;
        read[name].assign(std::istream_iterator<double>(words), {});
    }
    EXPECT_TRUE(read == read_events(folder / "a.h5"));
}

#endif

}  // namespace
}  // namespace sidis::test
