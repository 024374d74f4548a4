#pragma once

#include "tests/simulator/device/warp.hpp"

namespace sidis::simulator {

/// Runs the thread blocks one after another, and in each a warp at a time from barrier to barrier.
void execute(Launch& launch);

/// Runs a warp until it ends or comes to a barrier. With `released`, it first passes the one where it waits.
void run_warp(Warp& warp, bool released);

}  // namespace sidis::simulator
