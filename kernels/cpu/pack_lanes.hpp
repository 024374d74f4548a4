#pragma once

#include "kernels/cpu/pack_math.hpp"
#include "kernels/cpu/pack_rows.hpp"
#include "kernels/math/one_lane.hpp"

namespace sidis::kernels::SIDIS_ISA {
namespace {

static_assert(widest_pack % pack_width == 0, "buffers must be padded to whole packs");

/// Consecutive points, with the interface of OneLane.
struct PackLanes {
    using Real = Pack;
    std::size_t first;
    int count;  ///< Lanes that are not padding.
    int stretch = 0;

    SIDIS_HD static Pack lane_numbers() {
        static constexpr Lanes<double> numbers = [] {
            Lanes<double> all{};
            for (int lane = 0; lane < pack_width; ++lane) all.value[lane] = lane;
            return all;
        }();
        return load_pack(numbers.value);
    }
    SIDIS_HD Pack index() const {
        return lane_numbers() + static_cast<double>(static_cast<std::int64_t>(first));
    }
    SIDIS_HD PackMask active() const { return lane_numbers() < count; }
    SIDIS_HD Pack load(ConstReals column) const { return load_pack(&column[first]); }
    SIDIS_HD void store(Reals column, Pack const& value) const {
        store_pack(&column[first], value);
        // Stores leave the core in order, so one that missed the cache would hold up all that follow.
        SIDIS_UNROLL
        for (int next = pack_width; next < 2 * pack_width; next += 8)
            __builtin_prefetch(&column[first] + next, 1);
    }
    SIDIS_HD void store(DeviceSpan<std::int32_t> column, Pack const& value) const {
        Lanes<std::int32_t> const whole(value);
        __builtin_memcpy(&column[first], whole.value, sizeof whole.value);
    }
    SIDIS_HD void scatter(Reals column, Pack const& at, Pack const& value) const {
        Lanes<std::int32_t> const places(at);
        Lanes<double> const values(value);
        _Pragma("GCC unroll 8") for (int lane = 0; lane < count; ++lane) column[places[lane]] = values[lane];
    }

    SIDIS_HD static Lanes<std::int32_t> place(Pack const& at) { return at; }

    SIDIS_HD void add(Reals histogram, Pack const& row, Pack const (&values)[row_width]) const {
        add_rows(histogram.data(), row, values, count);
    }
    SIDIS_HD void add(Reals histogram, Pack const& row, Pack const (&value)[1]) const {
        Lanes<std::int32_t> const places(row);
        Lanes<double> const values(value[0]);
        for (int lane = 0; lane < count; ++lane) histogram[places[lane]] += values[lane];
    }

    SIDIS_HD_CALL static Four<Pack> uniforms(RandomStream const& random, Pack const& trial, unsigned block) {
        Four<Pack> u;
        SIDIS_UNROLL
        for (int i = 0; i < pack_registers; ++i) {
            Words const number = to_words(trial.r[i]), zero{};
            Four<Words> const words = philox<Words>(
                {number, number >> 32U, zero + random.third_word(block), zero + random.stream}, random.seed,
                [&](Words word, std::uint64_t factor) { return multiply_low(word, zero + factor); });
            u.a.r[i] = uniform_from_words(words.a);
            u.b.r[i] = uniform_from_words(words.b);
            u.c.r[i] = uniform_from_words(words.c);
            u.d.r[i] = uniform_from_words(words.d);
        }
        return u;
    }
};
static_assert(PointLane<PackLanes>);

}  // namespace
}  // namespace sidis::kernels::SIDIS_ISA
