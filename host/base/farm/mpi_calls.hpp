#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include <sidis/options.hpp>

#include "host/base/farm/launch.hpp"

/// All that touches MPI. Ranks is the way to use it.
namespace sidis::host::mpi {

struct World {
    std::uint32_t index = 0, count = 1;
};

bool built_in();
/// Whether this process has started it, here or in the program's own code.
bool started();
/// False also if an earlier command of the rank's script has had the one start that a launcher allows.
bool can_start(Launch const& launch);

/// Starts MPI unless the program has done so itself. Throws InputError if it cannot.
World join(Launch const& launch, RunOptions const& options);
void broadcast(void* bytes, std::size_t size, std::uint32_t from);
/// Sleeps rather than spins while it waits, so that a rank that trains has the cores to itself.
void gather(void const* mine, std::size_t size, void* all);
void add_up(std::span<double> values);
/// At exit, ends every rank instead of waiting for them. The program can first say what went wrong.
void abort_at_exit();

}  // namespace sidis::host::mpi
