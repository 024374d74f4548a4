#pragma once

// SIDIS_HD marks per-point code, which every backend compiles. It is always inlined, which also keeps the
// linker from mixing copies built for different instruction sets.
// SIDIS_HD_CALL marks large templates that a CPU calls, to stay inside its instruction cache. A GPU inlines
// them, because a call would put their arguments on the stack.
// SIDIS_INLINED does for a lambda what SIDIS_HD does for a function.
#ifdef __CUDACC__
#define SIDIS_HD __host__ __device__ __forceinline__
#define SIDIS_HD_CALL SIDIS_HD
#define SIDIS_INLINED
#else
#define SIDIS_HD inline __attribute__((always_inline))
#define SIDIS_HD_CALL __attribute__((noinline, flatten))
#define SIDIS_INLINED __attribute__((always_inline))
#endif

// Keeps a loop around a large body as it is, to spare the build and the instruction cache.
// SIDIS_UNROLL_ON_GPU does so on a CPU only, where an array in memory costs little.
#ifdef __CUDA_ARCH__
#define SIDIS_ROLLED _Pragma("unroll 1")
#define SIDIS_UNROLL_ON_GPU _Pragma("unroll")
#else
#define SIDIS_ROLLED
#define SIDIS_UNROLL_ON_GPU
#endif

// Unrolled loops let small arrays live in registers.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define SIDIS_UNROLL _Pragma("unroll")
#elif defined(__CUDACC__)
#define SIDIS_UNROLL
#else
#define SIDIS_UNROLL _Pragma("GCC unroll 32")
#endif
