#include "host/io/hdf5/grid_file.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/host/run/job.hpp"

namespace sidis::test {
namespace {

TEST_F(Job, StartedOnEarlierMapsResumesOnThemWithoutItsGrid) {
    auto const with_r = [&](std::string const& output) {
        return untrained(output, 6000).set("cut.r", "0.9 1.6");
    };
    host::Sampler sampler(host::resolve(with_r("whole.h5"), host::Task::sample), {});
    sampler.train_on_maps(1);
    save_grid(sampler.grid(), folder / "other.gen", false);
    generate(with_r("whole.h5"));
    ASSERT_FALSE(interrupt(with_r("resumed.h5")).complete);

    remove(folder / "other.gen");
    EXPECT_TRUE(generate(with_r("resumed.h5"), {.resume = true}).complete);
    expect_same_run("resumed.h5", "whole.h5");
}

}  // namespace
}  // namespace sidis::test
