#include "host/engine/check/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace sidis::host {
namespace {

/// Of n values, `share` n + `spare` may be off by more than `error`.
struct Allowance {
    double error, share, spare;
};
/// docs/gpus.md says how much of each rounding takes.
constexpr Allowance allowances[] = {{1e-8, 0.4, 3}, {3e-5, 0.05, 0}, {1e-2, 0.004, 0}};

[[noreturn]] void refuse_device(std::string const& finding) {
    throw std::runtime_error(fmt::format(
        "the GPU failed its check against the CPU: {}. Its results cannot be trusted; use --backend cpu "
        "or another GPU, and report this with the output of `sidis-gpu devices`.",
        finding));
}

double largest_finite(std::span<double const> values) {
    double largest = 0;
    for (double const value : values) {
        if (std::isfinite(value)) largest = std::max(largest, std::abs(value));
    }
    return largest;
}

struct Difference {
    std::size_t entry;
    double error;  ///< Relative.
};

/// Entries that are zero or NaN on both sides prove nothing, so they are left out.
std::vector<Difference> differences(std::span<double const> device, std::span<double const> host,
                                    ValueKind kind) {
    double const floor = 1e-9 * largest_finite(host);
    std::vector<Difference> found;
    for (std::size_t i = 0; i < host.size(); ++i) {
        bool const equal = device[i] == host[i];
        if ((equal && host[i] == 0 && !kind.whole) || (std::isnan(device[i]) && std::isnan(host[i])))
            continue;
        double const of_row = largest_finite(host.subspan(i - i % kind.width, kind.width));
        double const error = std::abs(device[i] - host[i]) / (std::abs(host[i]) + 1e-3 * of_row + floor);
        found.push_back({i, equal ? 0 : kind.whole || std::isnan(error) ? HUGE_VAL : error});
    }
    return found;
}

}  // namespace

void require_same_values(std::span<double const> device, std::span<double const> host,
                         std::string const& what, ValueKind kind) {
    if (device.size() != host.size())
        refuse_device(
            fmt::format("{} has {} values on the GPU and {} on the CPU", what, device.size(), host.size()));
    std::vector<Difference> const found = differences(device, host, kind);
    for (Allowance const& allowed : allowances) {
        auto const is_beyond = [&](Difference const& each) { return each.error > allowed.error; };
        auto const count = std::ranges::count_if(found, is_beyond);
        if (static_cast<double>(count) <= allowed.share * static_cast<double>(found.size()) + allowed.spare)
            continue;
        std::size_t const entry = std::ranges::find_if(found, is_beyond)->entry;
        refuse_device(
            fmt::format("{} is {} on the GPU and {} on the CPU at entry {}, and {} of {} entries differ",
                        what, device[entry], host[entry], entry, count, found.size()));
    }
}

}  // namespace sidis::host
