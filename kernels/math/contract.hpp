#pragma once

// SIDIS_EXPECT states a precondition. The sanitiser builds define SIDIS_CHECKED and stop at one that is
// broken; in every other build, and on a GPU, it leaves no code.
#if defined(SIDIS_CHECKED) && !defined(__CUDA_ARCH__)

#include <cstdio>
#include <cstdlib>

namespace sidis::kernels {

[[noreturn]] __attribute__((cold, noinline)) inline void stop_at(char const* place, int line,
                                                                 char const* condition) {
    std::fprintf(stderr, "%s:%d: broken precondition: %s\n", place, line, condition);
    std::abort();
}

}  // namespace sidis::kernels

#define SIDIS_EXPECT(condition) \
    ((condition) ? void() : ::sidis::kernels::stop_at(__FILE__, __LINE__, #condition))
#else
#define SIDIS_EXPECT(condition) static_cast<void>(0)
#endif
