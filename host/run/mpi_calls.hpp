#pragma once

#include <cstddef>
#include <cstdint>

/// All that touches MPI. Ranks is the way to use it.
namespace sidis::host::mpi {

struct World {
    std::uint32_t index = 0, count = 1;
};

/// Starts MPI if a launcher started this process and the program has not done so itself.
World join(bool independent);
void broadcast(void* bytes, std::size_t size, std::uint32_t from);
/// Sleeps rather than spins while it waits, so that a rank that trains has the cores to itself.
void gather(void const* mine, std::size_t size, void* all);
/// At exit, ends every rank instead of waiting for them. The program can first say what went wrong.
void abort_at_exit();

}  // namespace sidis::host::mpi
