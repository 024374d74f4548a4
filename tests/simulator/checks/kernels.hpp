#pragma once

#include <cuda_runtime_api.h>

#include "tests/simulator/kernel.hpp"

// For the host's compiler, a kernel is the stub that cudaLaunchKernel takes.
namespace sidis::simulator {

/// Row r of a kernel's results begins at r * warp_size.
constexpr u32 warp_rows = 20, bit_rows = 16;

struct Table {
    f64 rows[8];
};

struct Tallies {
    f64 sum;
    u32 count, first_comer, last_comer;
    u64 wide_count, greatest;
    s64 greatest_signed;
};

// Each thread i does what the comment says.
__global__ void copy_values(f64* to, f64 const* from, int count);  ///< to[i] = from[i] if i < count
__global__ void copy_pairs(f64* to, f64 const* from);              ///< The same for 16 bytes.
__global__ void copy_quads(u32* to, u32 const* from);
__global__ void read_shared(f64* to, int index);  ///< to[0] = the element of 32 in shared memory
__global__ void write_twice(f64* to, f64 value);  ///< to[0] = value, and adds it to to[1]
__global__ void multiply_subtract(f64* to, f64 a, f64 b, f64 c);
__global__ void unknown_instruction();
__global__ void take_tickets(u32* tickets, u32* counter);  ///< tickets[i] = the counter, which it raises

__global__ void exchange_in_warp(u32* rows);
__global__ void work_on_bits(u64* rows, u32 a, u32 b, u64 wide);
/// With `generic`, through a pointer that the compiler cannot follow. Even threads use `global`, odd ones
/// `shared`.
__global__ void tally(Tallies* global, Tallies* shared_copy, bool generic);
__global__ void look_up(f64* to,
                        __grid_constant__ Table const table);  ///< Indexes the parameter and a local array.
__global__ void take_sines(f64* to, f64 const* angles);        ///< A large angle calls a function.
__global__ void count_at_barrier(u32* counts);                 ///< In a grid and blocks of two dimensions.

__global__ void reduce_block(f64* sums);  ///< Of i and i^2 over 128 threads.
__global__ void draw_philox(u32* words, u64 seed, u64 subsequence, u64 offset);
/// The running sums of i % 5, without and with element i itself.
void scan_remainders(u64* exclusive, u64* inclusive, int count, cudaStream_t stream);

}  // namespace sidis::simulator
