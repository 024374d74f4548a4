// The operations on packs that are exact.
#include <functional>

#include "tests/kernels/cpu/packs.hpp"

namespace sidis::kernels {
namespace {

std::vector<Simd> levels_with_packs() {
    std::vector<Simd> levels = simd_levels();
    std::erase(levels, Simd::scalar);
    return levels;
}

INSTANTIATE_TEST_SUITE_P(, Packs, testing::ValuesIn(levels_with_packs()),
                         [](auto const& level) { return std::string(name(level.param)); });
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(Packs);  // SIDIS_SIMD may be empty

/// Every pair of some awkward numbers.
struct AwkwardPairs {
    Numbers a, b;

    AwkwardPairs() {
        Numbers all{not_a_number};
        for (double const size :
             {0.0, DoubleLimits::denorm_min(), DoubleLimits::min(), 0.1, 0.5, 1 - 0x1p-53, 1.0, 1.5, 2.5,
              0x1p31 + 0.5, 0x1p32 + 0.5, 0x1p52 - 0.5, 0x1p52 + 1, 0x1p63, DoubleLimits::max(), infinite})
            all = all + Numbers{size, -size};
        for (double const first : all) {
            a.insert(a.end(), all.size(), first);
            b = b + all;
        }
    }

    void expect(Numbers const& found, std::function<double(double, double)> const& scalar) const {
        for (std::size_t i = 0; i < a.size(); ++i)
            ASSERT_PRED2(identical, found.at(i), scalar(a[i], b[i])) << "of " << a[i] << " and " << b[i];
    }
};

TEST_P(Packs, ExactOperationsGiveTheBitsOfTheScalarOnes) {
    using enum PackFunction;
    std::map<PackFunction, std::function<double(double, double)>> const scalars{
        {add, std::plus()},
        {subtract, std::minus()},
        {multiply, std::multiplies()},
        {negate, [](double a, double) { return -a; }},
        {abs, [](double a, double) { return std::abs(a); }},
        {min, [](double a, double b) { return kernels::min(a, b); }},
        {max, [](double a, double b) { return kernels::max(a, b); }},
        {less, std::less()},
        {less_or_equal, std::less_equal()},
        {greater, std::greater()},
        {greater_or_equal, std::greater_equal()},
        {both_positive, [](double a, double b) { return a > 0 && b > 0; }},
        {either_positive, [](double a, double b) { return a > 0 || b > 0; }},
        {not_positive, [](double a, double) { return !(a > 0); }}};
    AwkwardPairs const pairs;
    for (auto const& [function, scalar] : scalars) {
        SCOPED_TRACE(testing::Message() << "PackFunction " << static_cast<int>(function));
        pairs.expect(apply(function, pairs.a, pairs.b), scalar);
    }
}

// Clamped indices rest on this.
TEST_P(Packs, MinAndMaxGiveTheSecondIfEitherIsNaN) {
    for (PackFunction const function : {PackFunction::min, PackFunction::max}) {
        EXPECT_EQ(value_of(function, not_a_number, 2), 2);
        EXPECT_TRUE(std::isnan(value_of(function, 2, not_a_number)));
    }
}

TEST_P(Packs, FloorIsExactButForTheSignOfZero) {
    Numbers const x = AwkwardPairs().b + with_either_sign(sizes(1e-3, 1e19, 10000));
    Numbers const found = apply(PackFunction::floor, x);
    for (std::size_t i = 0; i < x.size(); ++i)
        ASSERT_PRED2(identical, found[i] + 0.0, std::floor(x[i]) + 0.0) << "of " << x[i];
}

TEST_P(Packs, AnySeesEveryLane) {
    EXPECT_EQ(apply(PackFunction::any_positive, Numbers(width())), Numbers(width(), 0));
    for (std::size_t lane = 0; lane < width(); ++lane) {
        Numbers values(width());
        values[lane] = 1;
        EXPECT_EQ(apply(PackFunction::any_positive, values), Numbers(width(), 1)) << lane;
    }
}

TEST_P(Packs, UniformsAreThoseOfOneLane) {
    RandomStream const random{0xFEDCBA9876543210, 0x89ABCDEF, 0xFFFFFF};
    Numbers const trials = Numbers{0, 1, 0x1p32 - 1, 0x1p32, 0x1p52 - 1} + indices(0x1p52, width());
    std::vector<Four<double>> found(width());
    for (unsigned const block : {0U, 255U}) {
        for (std::size_t first = 0; first + width() <= trials.size(); ++first) {
            probe().uniforms(random, &trials[first], block, found.data());
            for (std::size_t lane = 0; lane < width(); ++lane) {
                auto const [a, b, c, d] =
                    OneLane<SerialPlatform>::uniforms(random, trials[first + lane], block);
                Four<double> const& u = found[lane];
                ASSERT_EQ((Numbers{u.a, u.b, u.c, u.d}), (Numbers{a, b, c, d}));
            }
        }
    }
}

}  // namespace
}  // namespace sidis::kernels
