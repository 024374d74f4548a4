#pragma once

namespace sidis::simulator {

/// Compiles a function, with all that it calls, for each level of the processor's vector instructions.
template <auto Function>
struct VectorLevels;

template <class Result, class... Args, Result (*Function)(Args...)>
struct VectorLevels<Function> {
    [[gnu::flatten]] static Result baseline(Args... args) { return Function(args...); }

#ifdef __x86_64__
    [[gnu::flatten, gnu::target("avx2,fma,bmi,bmi2")]] static Result avx2(Args... args) {
        return Function(args...);
    }
    [[gnu::flatten, gnu::target("avx512f,avx512dq,avx512vl,avx512bw,fma,bmi,bmi2")]] static Result avx512(
        Args... args) {
        return Function(args...);
    }
#endif

    /// The version for this processor.
    static auto best() {
#ifdef __x86_64__
        if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq")) return &avx512;
        if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return &avx2;
#endif
        return &baseline;
    }
};

}  // namespace sidis::simulator
