#include "host/base/hdf5/file.hpp"
#include "tests/host/run/job.hpp"

namespace sidis::test {
namespace {

TEST_F(Job, ResumingLeavesTheEarlierJobsFileAloneAndAddsTheLimitsThatItLacks) {
    Production const stopped = interrupt(card("a.h5", 20000));
    ASSERT_GE(H5Ldelete(host::hdf5::open_file_to_write(stopped.file), "limits", H5P_DEFAULT), 0);
    create_hard_link(stopped.file, folder / "still open");
    std::string const before = bytes_of(stopped.file);

    Production const resumed = generate(card("a.h5", 20000), {.resume = true});
    EXPECT_TRUE(bytes_of(folder / "still open") == before);
    EXPECT_FALSE(resumed.limits.empty());
    EXPECT_EQ(inspect(resumed.file).limits, resumed.limits);
}

}  // namespace
}  // namespace sidis::test
