// The functions of packs that round, against the standard library's in long double.
#include <numbers>

#include "tests/kernels/cpu/packs.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::kernels {
namespace {

using std::numbers::pi;
using Exact = long double (*)(long double a, long double b);

constexpr std::size_t samples = 20000;

/// The largest error, in units of the last place of the exact value, or of `least_size` if that is larger.
double worst_ulps(Numbers const& found, Exact exact, Numbers const& a, Numbers const& b = {},
                  double least_size = DoubleLimits::min()) {
    test::Largest worst;
    for (std::size_t i = 0; i < found.size(); ++i) {
        long double const value = exact(a[i], b.empty() ? 0 : b[i]);
        int const exponent = std::ilogb(std::max<long double>(std::abs(value), least_size));
        worst.add(static_cast<double>(std::ldexp(found[i] - value, DoubleLimits::digits - 1 - exponent)));
    }
    return worst.value();
}

/// Each of the centres, and the doubles next to it.
Numbers around(Numbers const& centres) {
    Numbers numbers;
    for (double const centre : centres) {
        numbers.insert(numbers.end(),
                       {std::nextafter(centre, -infinite), centre, std::nextafter(centre, infinite)});
    }
    return numbers;
}

/// `step` times each whole number from `first` to `last`.
Numbers multiples(long double step, int first, int last) {
    Numbers numbers;
    for (int n = first; n <= last; ++n) numbers.push_back(static_cast<double>(n * step));
    return numbers;
}

Numbers powers_of_two(int first, int last) {
    Numbers numbers;
    for (int n = first; n <= last; ++n) numbers.push_back(std::ldexp(1.0, n));
    return numbers;
}

/// AVX-512 takes Newton steps where the others have instructions that round correctly.
bool rounds_correctly(Simd level) { return level != Simd::avx512; }
constexpr double correctly_rounded = 0.5;

TEST_P(Packs, DivisionMeetsItsBound) {
    Numbers const b = with_either_sign(sizes(1e-150, 1e150, samples) + around(powers_of_two(-1021, 1021)));
    Numbers const a = with_either_sign(sizes(1e-150, 1e150, samples) + evenly(1, 2, b.size() - samples));
    Exact const exact = [](long double x, long double y) { return x / y; };
    EXPECT_LE(worst_ulps(apply(PackFunction::divide, a, b), exact, a, b),
              rounds_correctly(GetParam()) ? correctly_rounded : 2.5);

    EXPECT_EQ(value_of(PackFunction::divide, 0, 3), 0);
    EXPECT_EQ(value_of(PackFunction::divide, -infinite, 3), -infinite);
    EXPECT_TRUE(std::isnan(value_of(PackFunction::divide, not_a_number, 3)));
    EXPECT_TRUE(std::isnan(value_of(PackFunction::divide, 3, not_a_number)));
    bool const standard = rounds_correctly(GetParam());
    EXPECT_PRED2(identical, value_of(PackFunction::divide, 3, 0), standard ? infinite : not_a_number);
    EXPECT_PRED2(identical, value_of(PackFunction::divide, 3, infinite), standard ? 0 : not_a_number);
}

TEST_P(Packs, RootsMeetTheirBounds) {
    Numbers const x =
        sizes(1e-300, 1e300, samples) + evenly(1, 4, samples) + around(powers_of_two(-1021, 1023));
    Exact const root = [](long double a, long double) { return std::sqrt(a); };
    Exact const inverse = [](long double a, long double) { return 1 / std::sqrt(a); };
    bool const standard = rounds_correctly(GetParam());
    EXPECT_LE(worst_ulps(apply(PackFunction::sqrt, x), root, x), standard ? correctly_rounded : 1);
    EXPECT_LE(worst_ulps(apply(PackFunction::root, x), root, x), standard ? correctly_rounded : 1.5);
    EXPECT_LE(worst_ulps(apply(PackFunction::inverse_root, x), inverse, x), 1.5);

    for (PackFunction const function : {PackFunction::sqrt, PackFunction::root}) {
        EXPECT_EQ(value_of(function, 0), 0);
        EXPECT_EQ(value_of(function, -0.0), 0);
        EXPECT_NEAR(value_of(function, DoubleLimits::denorm_min()), 0x1p-537, 0x1p-560);
        EXPECT_NEAR(value_of(function, DoubleLimits::max()), 0x1p512, 0x1p461);
        EXPECT_TRUE(std::isnan(value_of(function, -1)));
        EXPECT_TRUE(std::isnan(value_of(function, not_a_number)));
        EXPECT_PRED2(identical, value_of(function, infinite), standard ? infinite : not_a_number);
    }
    EXPECT_GE(value_of(PackFunction::inverse_root, 0), 1e170);
}

TEST_P(Packs, LogMeetsItsBound) {
    Numbers const x = sizes(1e-307, 1e308, samples) + sizes(0.1, 10, samples) +
                      evenly(1 - 1e-6, 1 + 1e-6, samples) +
                      around(powers_of_two(-1021, 1023) + multiples(1.0L / 32, 16, 64) +
                             multiples(std::numbers::sqrt2 / 2, 1, 2)) +
                      Numbers{DoubleLimits::min(), DoubleLimits::max()};
    Exact const exact = [](long double a, long double) { return std::log(a); };
    Numbers const found = apply(PackFunction::log, x);
    if (GetParam() == Simd::avx512) {
        EXPECT_LE(worst_ulps(found, exact, x, {}, 0.5), 2);
    } else {
        EXPECT_LE(worst_ulps(found, exact, x), 5);
    }

    for (double const outside : {-1.0, -DoubleLimits::min(), -infinite, not_a_number})
        EXPECT_TRUE(std::isnan(value_of(PackFunction::log, outside))) << outside;
    EXPECT_FALSE(std::isfinite(value_of(PackFunction::log, 0)));
    EXPECT_LT(value_of(PackFunction::log, DoubleLimits::denorm_min()), -709);
    EXPECT_GT(value_of(PackFunction::log, infinite), 709);
}

TEST_P(Packs, ExpMeetsItsBoundAndLevelsOff) {
    Numbers const x = evenly(-700, 700, samples) + with_either_sign(sizes(1e-20, 1, samples)) +
                      around(multiples(std::numbers::ln2_v<long double> / 2, -2019, 2019)) +
                      Numbers{-700, 700};
    Exact const exact = [](long double a, long double) { return std::exp(a); };
    EXPECT_LE(worst_ulps(apply(PackFunction::exp, x), exact, x), 4);

    EXPECT_EQ(value_of(PackFunction::exp, 0), 1);
    for (double const beyond : {701.0, -701.0, 1e300, -1e300, infinite, -infinite})
        EXPECT_EQ(value_of(PackFunction::exp, beyond),
                  value_of(PackFunction::exp, std::copysign(700, beyond)));
    EXPECT_TRUE(std::isnan(value_of(PackFunction::exp, not_a_number)));
}

TEST_P(Packs, SineAndCosineMeetTheirBound) {
    Exact const sine = [](long double a, long double) { return std::sin(a); };
    Exact const cosine = [](long double a, long double) { return std::cos(a); };
    constexpr long double eighth_turn = std::numbers::pi_v<long double> / 4;
    Numbers const x = evenly(-2 * pi, 2 * pi, samples) + evenly(-1e5, 1e5, samples) +
                      around(multiples(eighth_turn, -1000, 1000) + multiples(eighth_turn, 126000, 127000));
    constexpr double least_size = 1e-4;
    EXPECT_LE(worst_ulps(apply(PackFunction::sin, x), sine, x, {}, least_size), 3);
    EXPECT_LE(worst_ulps(apply(PackFunction::cos, x), cosine, x, {}, least_size), 3);

    Numbers const small = with_either_sign(sizes(1e-300, 1, samples));
    EXPECT_LE(worst_ulps(apply(PackFunction::sin, small), sine, small), 3);
    EXPECT_EQ(value_of(PackFunction::sin, 0), 0);
    EXPECT_EQ(value_of(PackFunction::cos, 0), 1);
    for (double const outside : {infinite, -infinite, not_a_number}) {
        EXPECT_TRUE(std::isnan(value_of(PackFunction::sin, outside)));
        EXPECT_TRUE(std::isnan(value_of(PackFunction::cos, outside)));
    }
}

TEST_P(Packs, Atan2MeetsItsBound) {
    Numbers y = with_either_sign(sizes(1e-150, 1e150, samples)),
            x = with_either_sign(sizes(1e-150, 1e150, samples));
    // It changes its formula at multiples of pi/16.
    for (double const angle :
         evenly(-pi, pi, samples) + around(multiples(pi / 16, -16, -1) + multiples(pi / 16, 1, 16))) {
        y.push_back(std::sin(angle));
        x.push_back(std::cos(angle));
    }
    Exact const exact = [](long double a, long double b) { return std::atan2(a, b); };
    EXPECT_LE(worst_ulps(apply(PackFunction::atan2, y, x), exact, y, x), 7);

    EXPECT_EQ(apply(PackFunction::atan2, {0, 1, 0, -1, -0.0}, {1, 0, -1, 0, -1}),
              (Numbers{0, pi / 2, pi, -pi / 2, pi}));
    EXPECT_TRUE(std::isnan(value_of(PackFunction::atan2, 0, 0)));
    EXPECT_TRUE(std::isnan(value_of(PackFunction::atan2, not_a_number, 1)));
    EXPECT_TRUE(std::isnan(value_of(PackFunction::atan2, 1, not_a_number)));
}

}  // namespace
}  // namespace sidis::kernels
