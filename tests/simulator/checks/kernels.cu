#include "tests/simulator/checks/kernels.hpp"

namespace sidis::simulator {
namespace {

__device__ u32 thread_number() { return blockIdx.x * blockDim.x + threadIdx.x; }

__device__ void add_thread(Tallies& tallies) {
    u32 const i = threadIdx.x;
    atomicAdd(&tallies.sum, 0.5 * i);
    atomicAdd(&tallies.count, 1U);
    atomicCAS(&tallies.first_comer, 0U, i + 1);
    atomicExch(&tallies.last_comer, i + 1);
    atomicAdd(reinterpret_cast<unsigned long long*>(&tallies.wide_count), 1ULL << 32);
    atomicMax(reinterpret_cast<unsigned long long*>(&tallies.greatest), 5ULL - i);
    atomicMax(reinterpret_cast<long long*>(&tallies.greatest_signed), 5LL - i);
}

__device__ __noinline__ void add_thread_anywhere(Tallies* tallies) { add_thread(*tallies); }

__device__ __noinline__ f64 element(f64 const* values, u32 index) { return values[index]; }

}  // namespace

__global__ void copy_values(f64* to, f64 const* from, int count) {
    if (int const i = thread_number(); i < count) to[i] = from[i];
}

__global__ void copy_pairs(f64* to, f64 const* from) {
    reinterpret_cast<double2*>(to)[threadIdx.x] = __ldg(reinterpret_cast<double2 const*>(from) + threadIdx.x);
}

__global__ void copy_quads(u32* to, u32 const* from) {
    reinterpret_cast<uint4*>(to)[threadIdx.x] = reinterpret_cast<uint4 const*>(from)[threadIdx.x];
}

__global__ void read_shared(f64* to, int index) {
    __shared__ f64 values[warp_size];
    values[threadIdx.x] = threadIdx.x;
    __syncwarp();
    *to = values[index];
}

__global__ void write_twice(f64* to, f64 value) {
    to[0] = value;
    atomicAdd(to + 1, value);
}

__global__ void multiply_subtract(f64* to, f64 a, f64 b, f64 c) { *to = a * b - c; }

__global__ void unknown_instruction() { asm volatile("pmevent 1;"); }

__global__ void take_tickets(u32* tickets, u32* counter) {
    tickets[thread_number()] = atomicAdd(counter, 1U);
}

__global__ void exchange_in_warp(u32* rows) {
    u32 const lane = threadIdx.x, value = 100 + lane;
    auto const put = [&](u32 row, u32 result) { rows[row * warp_size + lane] = result; };
    put(0, __shfl_sync(all_lanes, value, 5, 8));
    put(1, __shfl_up_sync(all_lanes, value, 3, 16));
    put(2, __shfl_down_sync(all_lanes, value, 3, 16));
    put(3, __shfl_xor_sync(all_lanes, value, 6));
    put(4, __ballot_sync(all_lanes, lane % 4 == 1));
    put(5, __any_sync(all_lanes, lane == 7) + 2 * __any_sync(all_lanes, value == 7));
    put(6, __all_sync(all_lanes, lane != 7) + 2 * __all_sync(all_lanes, value != 7));
    u32 const peers = __match_any_sync(all_lanes, lane / 8);
    put(7, peers);
    put(8, __match_any_sync(all_lanes, static_cast<unsigned long long>(lane % 2) << 40));
    put(9, __reduce_add_sync(peers, lane));
    put(10, __reduce_min_sync(all_lanes, 3 - static_cast<int>(lane)));
    put(11, __ballot_sync(peers, lane % 2 == 0));
    put(12, lane % 2 == 0 ? __activemask() : 0);
    for (u32 turn = 0; turn < lane; ++turn) atomicAdd(&rows[13 * warp_size + lane], 2U);
    put(14, __activemask());
    u32 special = 0;
    asm("mov.u32 %0, %%laneid;" : "=r"(special));
    put(15, special);
    asm("mov.u32 %0, %%lanemask_lt;" : "=r"(special));
    put(16, special);
    asm("mov.u32 %0, %%lanemask_le;" : "=r"(special));
    put(17, special);
    asm("mov.u32 %0, %%lanemask_gt;" : "=r"(special));
    put(18, special);
    if (lane >= 20) return;
    put(19, __ballot_sync(all_lanes, true));
}

__global__ void work_on_bits(u64* rows, u32 a, u32 b, u64 wide) {
    u32 highest = 0, field = 0, signed_field = 0, inserted = 0;
    asm("bfind.u32 %0, %1;" : "=r"(highest) : "r"(a));
    asm("bfe.u32 %0, %1, 8, 12;" : "=r"(field) : "r"(b));
    asm("bfe.s32 %0, %1, 8, 12;" : "=r"(signed_field) : "r"(b));
    asm("bfi.b32 %0, %1, %2, 4, 8;" : "=r"(inserted) : "r"(a), "r"(b));
    u64 const results[bit_rows] = {static_cast<u32>(__popc(a)),
                                   static_cast<u32>(__clz(a)),
                                   __brev(a),
                                   highest,
                                   __fns(a, 4, 3),
                                   __fns(a, 16, -2),
                                   __umulhi(a, b),
                                   u64{a} * b,
                                   static_cast<u64>(s64{static_cast<s32>(a)} * static_cast<s32>(b)),
                                   __umul64hi(wide, wide),
                                   __byte_perm(a, b, 0x7140),
                                   __funnelshift_l(a, b, 8),
                                   __funnelshift_r(a, b, 8),
                                   field,
                                   signed_field,
                                   inserted};
    for (u32 row = 0; row < bit_rows; ++row) rows[row] = results[row];
}

__global__ void tally(Tallies* global, Tallies* shared_copy, bool generic) {
    __shared__ Tallies shared;
    if (threadIdx.x == 0) shared = {};
    __syncthreads();
    bool const even = threadIdx.x % 2 == 0;
    if (generic)
        add_thread_anywhere(even ? global : &shared);
    else if (even)
        add_thread(*global);
    else
        add_thread(shared);
    __syncthreads();
    if (threadIdx.x == 0) *shared_copy = shared;
}

__global__ void look_up(f64* to, __grid_constant__ Table const table) {
    u32 const i = threadIdx.x;
    f64 own[8];
    for (u32 k = 0; k < 8; ++k) own[(k + i) % 8] = 100.0 * k + 1000.0 * i;
    to[i] = table.rows[i % 8] + element(table.rows, i / 4) + element(own, 3);
}

__global__ void take_sines(f64* to, f64 const* angles) { to[threadIdx.x] = sin(angles[threadIdx.x]); }

__global__ void count_at_barrier(u32* counts) {
    extern __shared__ u32 votes[];
    u32 const i = threadIdx.y * blockDim.x + threadIdx.x, block = blockIdx.y * gridDim.x + blockIdx.x;
    votes[i] = threadIdx.y <= block;
    __syncthreads();
    counts[block] = __syncthreads_count(votes[blockDim.x * blockDim.y - 1 - i]);
}

}  // namespace sidis::simulator
