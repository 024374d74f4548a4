#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace sidis::simulator {

/// A planted error in what some kernels write.
struct Skew {
    std::string kernels;  ///< A part of their short names.
    int only = 0;         ///< Which of a kernel's FP64 writes, from 1. 0 means all.
};

/// The variables of docs/simulator.md.
struct Settings {
    bool statistics, quiet, eager, backwards, fuse;
    std::string trace_file;
    std::vector<int> visible_devices;  ///< For each ordinal, the device's number in the node.
    std::set<int> busy_devices, full_devices;
    std::size_t device_bytes, pinned_bytes;
    int multiprocessors, driver_version, launch_error;
    std::size_t fail_after;
    std::optional<Skew> skew;
};

Settings const& settings();

}  // namespace sidis::simulator
