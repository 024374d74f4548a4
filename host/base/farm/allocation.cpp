#include "host/base/farm/allocation.hpp"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>

#include "host/base/farm/launch.hpp"
#include "kernels/kokkos/cores.hpp"

namespace sidis::host {
namespace {

constexpr double NO_QUOTA = std::numeric_limits<double>::infinity();

bool lists_cpu(std::string const& controllers) {
    return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// The process's group in the hierarchy of version 2, or in that of version 1 which controls the processor.
/// A line reads "4:cpu,cpuacct:/slurm/job_7"; version 2 lists no controllers.
std::filesystem::path own_cgroup(std::filesystem::path const& proc, bool version_2) {
    std::ifstream lines(proc / "cgroup");
    for (std::string id, controllers, group;
         std::getline(std::getline(std::getline(lines, id, ':'), controllers, ':'), group);) {
        if (version_2 ? controllers.empty() : lists_cpu(controllers)) return group;
    }
    return {};
}

/// No limit is written as "max" in version 2, and as -1 in version 1.
double quota_of_group(std::filesystem::path const& folder, bool version_2) {
    double quota = 0, period = 0;
    if (version_2) {
        std::ifstream(folder / "cpu.max") >> quota >> period;
    } else {
        std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
        std::ifstream(folder / "cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? quota / period : NO_QUOTA;
}

/// `mount` is a line of mountinfo; see proc(5).
double quota_under_mount(std::string const& mount, std::filesystem::path const& proc) {
    std::size_t const dash = mount.find(" - ");
    if (dash == std::string::npos) return NO_QUOTA;
    std::string skipped, top_group, mount_point, type, controllers;
    std::istringstream(mount) >> skipped >> skipped >> skipped >> top_group >> mount_point;
    std::istringstream(mount.substr(dash)) >> skipped >> type >> skipped >> controllers;
    bool const version_2 = type == "cgroup2";
    if (!version_2 && !(type == "cgroup" && lists_cpu(controllers))) return NO_QUOTA;

    // A container mounts only its own part of the hierarchy.
    std::filesystem::path const below = own_cgroup(proc, version_2).lexically_relative(top_group);
    if (below.empty() || *below.begin() == "..") return NO_QUOTA;
    std::filesystem::path folder = mount_point;
    double least = quota_of_group(folder, version_2);
    for (auto const& group : below) least = std::min(least, quota_of_group(folder /= group, version_2));
    return least;
}

}  // namespace

std::optional<int> cgroup_quota(std::filesystem::path const& proc) {
    double least = NO_QUOTA;
    std::ifstream mounts(proc / "mountinfo");
    for (std::string mount; std::getline(mounts, mount);)
        least = std::min(least, quota_under_mount(mount, proc));
    if (least >= std::numeric_limits<int>::max()) return std::nullopt;
    return static_cast<int>(std::ceil(least));
}

int granted_cores(int in_mask) {
    int const online = std::max(static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN)), in_mask);
    int const of_node = std::min(online, cgroup_quota().value_or(online));
    int cores = std::min(in_mask, of_node / ranks_on_node().value_or(1));
    for (char const* const name : {"SLURM_CPUS_PER_TASK", "OMP_NUM_THREADS"})
        cores = std::min(cores, number_in_variable(name).value_or(cores));
    return std::max(cores, 1);
}

int thread_count(RunOptions const& options) {
    return options.threads > 0 ? options.threads : granted_cores(kernels::probe_cpu().cores);
}

}  // namespace sidis::host
