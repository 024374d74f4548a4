#pragma once

#include <filesystem>
#include <optional>

#include <sidis/options.hpp>

/// How much of the machine a batch system has granted.
namespace sidis::host {

/// The least of `in_mask`, the cgroup's quota, SLURM_CPUS_PER_TASK and OMP_NUM_THREADS. Ranks that a launcher
/// put on one node divide its cores and the quota.
int granted_cores(int in_mask);

/// The threads to start: those asked for, else one for each granted core.
int thread_count(RunOptions const& options);

/// In cores, rounded up: the tightest limit on the process's cgroup or on one above it, in version 1 or 2.
/// `proc` holds the files `cgroup` and `mountinfo`.
std::optional<int> cgroup_quota(std::filesystem::path const& proc = "/proc/self");

}  // namespace sidis::host
