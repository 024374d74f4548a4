#pragma once

#include <cstdint>

#include "kernels/math/philox.hpp"
#include "kernels/math/scalar.hpp"

namespace sidis::kernels {

/// Buffers are padded to a multiple of this, so that SIMD lanes past the last point can load and store.
inline constexpr std::size_t widest_pack = 32;

SIDIS_HD constexpr std::size_t padded(std::size_t count) {
    return (count + widest_pack - 1) / widest_pack * widest_pack;
}

/// A stage's handle on the point, or the consecutive points, that it works on. OneLane explains each
/// operation.
template <class Lane, class Real = typename Lane::Real>
concept PointLane = RealNumber<Real> &&
    requires(Lane const& at, Real const& value, Real const (&row)[row_width], Reals column,
             DeviceSpan<std::int32_t> integers, RandomStream const& random) {
    { at.stretch } -> std::convertible_to<int>;
    { at.index() } -> std::same_as<Real>;
    { at.active() } -> std::same_as<Mask<Real>>;
    { at.load(column) } -> std::same_as<Real>;
    at.store(column, value);
    at.store(integers, value);
    at.scatter(column, value, value);
    { gather(column, Lane::place(value)) } -> std::same_as<Real>;
    at.add(column, value, row);
    { Lane::uniforms(random, value, 0U) } -> std::same_as<Four<Real>>;
};

/// The lane of one point. `Platform` supplies Philox, and an addition to a row that is safe among the
/// threads that share a buffer.
template <class Platform>
struct OneLane {
    using Real = double;
    std::size_t point;
    int stretch = 0;  ///< The one that holds the point, if the launch has any.

    SIDIS_HD double index() const { return static_cast<double>(point); }
    /// False for padding.
    SIDIS_HD bool active() const { return true; }
    SIDIS_HD double load(ConstReals column) const { return column[point]; }
    SIDIS_HD void store(Reals column, double value) const { column[point] = value; }
    SIDIS_HD void store(DeviceSpan<std::int32_t> column, double value) const {
        column[point] = static_cast<std::int32_t>(value);
    }
    SIDIS_HD void scatter(Reals column, double at, double value) const {
        column[static_cast<std::size_t>(at)] = value;
    }

    /// An index, prepared for gathering from several columns.
    SIDIS_HD static double place(double at) { return at; }

    /// Adds to one row of a histogram whose rows are N wide.
    template <int N>
    SIDIS_HD void add(Reals histogram, double row, double const (&values)[N]) const {
        Platform::add(&histogram[static_cast<std::size_t>(row) * N], values);
    }

    SIDIS_HD static Four<double> uniforms(RandomStream const& random, double trial, unsigned block) {
        Four<std::uint32_t> const words = Platform::philox(random, static_cast<std::uint64_t>(trial), block);
        return {uniform_from(words.a), uniform_from(words.b), uniform_from(words.c), uniform_from(words.d)};
    }
};

/// One CPU thread that has its buffers to itself.
struct SerialPlatform {
    template <int N>
    SIDIS_HD static void add(double* row, double const (&values)[N]) {
        SIDIS_UNROLL
        for (int i = 0; i < N; ++i) row[i] += values[i];
    }
    SIDIS_HD static Four<std::uint32_t> philox(RandomStream const& random, std::uint64_t trial,
                                               unsigned block) {
        auto const low = [](std::uint64_t word) { return static_cast<std::uint32_t>(word); };
        Four<std::uint64_t> const words = kernels::philox<std::uint64_t>(
            {trial, trial >> 32U, random.third_word(block), random.stream}, random.seed,
            [&](std::uint64_t word, std::uint64_t factor) { return low(word) * factor; });
        return {low(words.a), low(words.b), low(words.c), low(words.d)};
    }
};

/// Rounds to a multiple of `quantum`, a power of two. Sums of such values are exact below 2^53 quanta, and
/// so do not depend on their order.
template <class Real>
SIDIS_HD Real quantise(Real const& value, double quantum) {
    double const shift = 0x1.8p52 * quantum;  // whose last bit is the quantum
    return (value + shift) - shift;
}

}  // namespace sidis::kernels
