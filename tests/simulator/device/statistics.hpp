#pragma once

#include <span>
#include <unordered_map>

#include "tests/simulator/kernel.hpp"

namespace sidis::simulator {

/// What one warp did, or many.
class Counts {
public:
    void add_instruction(Cost cost, Mask mask);
    /// Takes the global addresses of the active lanes, and reorders them.
    void add_access(Cost cost, std::span<u64> addresses);
    void add_barrier() { has_met_others_ = true; }
    void add(Counts const& other);

    /// A warp that only finds out that it is beyond the end of its list has not.
    bool has_worked() const;

private:
    friend struct Statistics;

    struct Column {
        u64 issued = 0, lanes = 0, sectors = 0, lines = 0;
    };

    Column& operator[](Cost cost) { return columns_[static_cast<std::size_t>(cost)]; }
    Column const& operator[](Cost cost) const { return columns_[static_cast<std::size_t>(cost)]; }

    std::array<Column, static_cast<std::size_t>(Cost::count)> columns_{};
    u64 scattered_loads_ = 0, scattered_lines_ = 0;
    bool has_met_others_ = false;
};

/// A kernel's row in the table of SIM_STATS.
struct Statistics {
    u64 launches = 0, threads = 0, working_warps = 0;
    u64 hottest = 0;  ///< The most atomics on one address, summed over the launches.
    Counts counts;    ///< Of the working warps.
    std::unordered_map<u64, u64> atomics_by_address;  ///< In the launch that is running.

    void add_warp(Counts const& warp);
    void end_launch(u64 launched_threads);

    static std::string heading();
    std::string row(std::string const& name) const;
};

}  // namespace sidis::simulator
