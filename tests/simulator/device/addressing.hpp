#pragma once

#include "tests/simulator/device/warp.hpp"

namespace sidis::simulator {

/// Where the lanes of an access point in the host's memory. An idle lane points where the first active one
/// does.
struct Places {
    enum class Pattern { scattered, same, consecutive };

    std::byte* base;
    Pattern pattern;
    Mask global;  ///< The lanes that point into global memory.
    Lanes offsets;

    std::byte* operator[](u64 lane) const { return base + static_cast<s64>(offsets[lane]); }
};

/// Checks the bounds, alignment, lifetime, device and order of an access of `bytes` in each active lane.
using Locator = void (*)(Warp&, Instruction const&, Mask, u64 bytes, Use, Places&);
Locator best_locator();

}  // namespace sidis::simulator
