#include "host/base/farm/allocation.hpp"

#include <set>
#include <thread>

#include <sidis/devices.hpp>

#include "host/base/farm/parallel_jobs.hpp"
#include "tests/host/run/job.hpp"
#include "tests/host/run/variables.hpp"

namespace sidis::test {
namespace {

/// Stands in for /proc/self and the mounted hierarchies.
class Cgroups : public testing::Test {
protected:
    void put(std::string const& name, std::string const& text) const {
        create_directories((folder_ / name).parent_path());
        write_bytes(folder_ / name, text);
    }
    std::string mount(std::string const& top_group, std::string const& name, std::string const& type) const {
        return "33 32 0:30 " + top_group + " " + (folder_ / name).string() + " rw shared:9 - " + type + "\n";
    }
    std::optional<int> quota() const { return host::cgroup_quota(folder_.path()); }

private:
    ScratchFolder folder_;
};

TEST_F(Cgroups, Version2TakesTheTightestOfNestedGroups) {
    EXPECT_EQ(quota(), std::nullopt);
    put("cgroup", "0::/batch/job:7/step\n");
    put("mountinfo", mount("/", "other", "tmpfs tmpfs rw") + mount("/", "v2", "cgroup2 cgroup2 rw"));
    put("v2/batch/job:7/step/cpu.max", "max 100000\n");
    put("v2/neighbour/cpu.max", "100000 100000\n");
    EXPECT_EQ(quota(), std::nullopt);
    put("v2/batch/cpu.max", "800000 100000\n");
    EXPECT_EQ(quota(), 8);
    put("v2/batch/job:7/cpu.max", "125000 50000\n");
    EXPECT_EQ(quota(), 3);
    put("v2/cpu.max", "1000 100000\n");
    EXPECT_EQ(quota(), 1);
}

TEST_F(Cgroups, Version1InAContainerThatMountsItsOwnGroup) {
    put("cgroup", "5:cpuset:/elsewhere\n4:cpu,cpuacct:/docker/abc/job\n0::/\n");
    put("mountinfo", mount("/", "cpuset", "cgroup cgroup rw,cpuset") +
                         mount("/docker/abc", "cpu", "cgroup cgroup rw,cpu,cpuacct"));
    for (std::string const group : {"cpu", "cpu/job"}) {
        put(group + "/cpu.cfs_quota_us", "-1\n");
        put(group + "/cpu.cfs_period_us", "100000\n");
    }
    EXPECT_EQ(quota(), std::nullopt);
    put("cpu/cpu.cfs_quota_us", "400000\n");
    EXPECT_EQ(quota(), 4);
    put("cpu/job/cpu.cfs_quota_us", "200000\n");
    EXPECT_EQ(quota(), 2);
}

TEST(GrantedCores, AreTheLeastOfAllLimits) {
    auto const with = [](std::string const& slurm, std::string const& openmp, std::string const& ranks = "") {
        Variables const variables({{"SLURM_CPUS_PER_TASK", slurm},
                                   {"OMP_NUM_THREADS", openmp},
                                   {"OMPI_COMM_WORLD_LOCAL_SIZE", ranks}});
        return host::granted_cores(4096);
    };
    int const most = host::cgroup_quota().value_or(4096);
    EXPECT_EQ(with("3", "5"), std::min(most, 3));
    EXPECT_EQ(with("5", " 4,2,1"), std::min(most, 4));
    EXPECT_EQ(with("9999", "9999"), most);
    EXPECT_EQ(with("", "", "4"), std::max(most / 4, 1));
    for (char const* const nonsense : {"", "0", "-1", "many", "1.5", "1x", "99999999999999999999"})
        EXPECT_EQ(with(nonsense, nonsense, nonsense), most) << nonsense;
}

TEST_F(Job, StartsNoMoreThreadsThanAVariableGrants) {
    for (char const* const name : {"OMP_NUM_THREADS", "SLURM_CPUS_PER_TASK"}) {
        Variables const variables({{std::string(name), "1"}});
        auto const hardware = [&](int threads) {
            return generate_file(card("a.h5", 10), {.backend = Backend::cpu, .threads = threads},
                                 {.force = true})
                .hardware;
        };
        EXPECT_TRUE(mentions(hardware(0), "1 thread,"));
        EXPECT_TRUE(mentions(hardware(3), "3 threads,"));
        EXPECT_EQ(list_devices().cpu.cores, 1);

        std::vector<std::thread::id> runners(20);
        host::run_jobs(runners.size(), "testing", {}, [&](std::size_t job) {
            runners[job] = std::this_thread::get_id();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        });
        EXPECT_EQ(std::set(runners.begin(), runners.end()), std::set{std::this_thread::get_id()});
    }
}

}  // namespace
}  // namespace sidis::test
