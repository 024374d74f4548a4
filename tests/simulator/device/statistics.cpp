#include "tests/simulator/device/statistics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace sidis::simulator {
namespace {

constexpr u64 sector_bytes = 32, line_bytes = 128;
/// Consecutive doubles lie in at most this many cache lines.
constexpr u64 most_coalesced_lines = 3;
/// Reading a count that is kept as a double takes a few.
constexpr u64 most_idle_fp64 = 8;

u64 count_pieces(std::span<u64 const> sorted, u64 piece_bytes) {
    u64 pieces = 0;
    for (std::size_t i = 0; i < sorted.size(); ++i)
        pieces += i == 0 || sorted[i] / piece_bytes != sorted[i - 1] / piece_bytes;
    return pieces;
}

}  // namespace

void Counts::add_instruction(Cost cost, Mask mask) {
    ++(*this)[cost].issued;
    (*this)[cost].lanes += std::popcount(mask);
}

void Counts::add_access(Cost cost, std::span<u64> addresses) {
    std::sort(addresses.begin(), addresses.end());
    u64 const lines = count_pieces(addresses, line_bytes);
    (*this)[cost].sectors += count_pieces(addresses, sector_bytes);
    (*this)[cost].lines += lines;
    if (cost != Cost::load || lines <= most_coalesced_lines) return;
    ++scattered_loads_;
    scattered_lines_ += lines;
}

void Counts::add(Counts const& other) {
    for (std::size_t i = 0; i < columns_.size(); ++i)
        for (auto const member : {&Column::issued, &Column::lanes, &Column::sectors, &Column::lines})
            columns_[i].*member += other.columns_[i].*member;
    scattered_loads_ += other.scattered_loads_;
    scattered_lines_ += other.scattered_lines_;
}

bool Counts::has_worked() const {
    return (*this)[Cost::store].lanes + (*this)[Cost::atomic].lanes > 0 ||
           (*this)[Cost::fp64].issued > most_idle_fp64 || has_met_others_;
}

void Statistics::add_warp(Counts const& warp) {
    if (!warp.has_worked()) return;
    ++working_warps;
    counts.add(warp);
}

void Statistics::end_launch(u64 launched_threads) {
    ++launches;
    threads += launched_threads;
    u64 most = 0;
    for (auto const& [address, atomics] : atomics_by_address) most = std::max(most, atomics);
    hottest += most;
    atomics_by_address.clear();
}

std::string Statistics::heading() {
    return fmt::format(
        "{:<26} {:>7} {:>9} | a warp: {:>6} {:>6} {:>4} {:>4} {:>4} {:>4} {:>5} | {:>5} {:>6} {:>6} {:>5} "
        "{:>6} | {:>4} {:>5} | {:>5} {:>6} {:>7} | {:>9}",
        "kernel", "launch", "threads", "instr", "fp64", "div", "rcp", "sqrt", "cvt", "lane%", "loads",
        "lines", "sector", "scatt", "sclines", "st", "sect", "atom", "lanes", "hottest", "working");
}

std::string Statistics::row(std::string const& name) const {
    auto const mean = [&](u64 sum) {
        return static_cast<double>(sum) / static_cast<double>(std::max<u64>(working_warps, 1));
    };
    auto const issued = [&](Cost cost) { return mean(counts[cost].issued); };
    u64 instructions = 0, lanes = 0;
    for (auto const& column : counts.columns_) {
        instructions += column.issued;
        lanes += column.lanes;
    }
    double const active_percent = instructions == 0 ? 0 : 100 * mean(lanes) / mean(instructions * warp_size);
    return fmt::format(
        "{:<26} {:7} {:9} |         {:6.0f} {:6.0f} {:4.0f} {:4.0f} {:4.0f} {:4.0f} {:5.1f} | {:5.1f} "
        "{:6.1f} {:6.1f} {:5.1f} {:6.1f} | {:4.1f} {:5.1f} | {:5.1f} {:6.1f} {:7} | {:9}",
        name, launches, threads, mean(instructions), issued(Cost::fp64), issued(Cost::division),
        issued(Cost::reciprocal), issued(Cost::root), issued(Cost::conversion), active_percent,
        issued(Cost::load), mean(counts[Cost::load].lines), mean(counts[Cost::load].sectors),
        mean(counts.scattered_loads_), mean(counts.scattered_lines_), issued(Cost::store),
        mean(counts[Cost::store].sectors), issued(Cost::atomic), mean(counts[Cost::atomic].lanes), hottest,
        working_warps * warp_size);
}

}  // namespace sidis::simulator
