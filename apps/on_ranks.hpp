#pragma once

#include "context.hpp"

namespace sidis::app {

/// Runs the command, or under an MPI launcher this rank's part of it. Returns the exit status.
int run_on_ranks(Command const& command, Context& context);

}  // namespace sidis::app
