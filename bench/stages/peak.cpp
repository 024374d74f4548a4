#include "bench/stages/cases.hpp"

// The most floating-point operations a second that one core gives: independent multiply-adds, all in
// registers.
namespace sidis::bench {
namespace {

constexpr int chains = 12, steps = 10000;

using Two [[gnu::vector_size(16)]] = double;
using Four [[gnu::vector_size(32)]] = double;
using Eight [[gnu::vector_size(64)]] = double;

template <class Vector>
[[gnu::always_inline]] inline double multiply_adds(double factor) {
    Vector values[chains];
#pragma GCC unroll 12
    for (int i = 0; i < chains; ++i) values[i] = Vector{} + i * factor;
    for (int step = 0; step < steps; ++step) {
#pragma GCC unroll 12
        for (Vector& value : values) value = value * factor + factor;
    }
    Vector sum{};
#pragma GCC unroll 12
    for (Vector const& value : values) sum += value;
    benchmark::DoNotOptimize(sum);
    return 2.0 * sizeof(Vector) / sizeof(double) * chains * steps;
}

double baseline_peak(double factor) { return multiply_adds<Two>(factor); }
#ifdef __x86_64__
[[gnu::target("avx2,fma")]] double avx2_peak(double factor) { return multiply_adds<Four>(factor); }
[[gnu::target("avx512f")]] double avx512_peak(double factor) { return multiply_adds<Eight>(factor); }
#endif

}  // namespace

void add_peak_cases() {
    for (Target const& target : single_targets()) {
        double (*run)(double) = target.options.simd == Simd::baseline ? baseline_peak : nullptr;
#ifdef __x86_64__
        if (target.options.simd == Simd::avx2) run = avx2_peak;
        if (target.options.simd == Simd::avx512) run = avx512_peak;
#endif
        if (run == nullptr) continue;
        add_case("peak/flops/" + target.name, [run](benchmark::State& state) {
            double const volatile factor = 0.5;  // unknown to the compiler
            double flops = 0;
            for ([[maybe_unused]] auto iteration : state) flops += run(factor);
            state.SetItemsProcessed(static_cast<std::int64_t>(flops));
        });
    }
}

}  // namespace sidis::bench
