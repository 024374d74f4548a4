#pragma once

#include <cmath>

#include <sidis/asymmetry.hpp>

#include "host/base/farm/ranks.hpp"
#include "host/engine/trials/engine.hpp"

namespace sidis::host {

/// The sums of AccumulateMoments for each bin, kept apart for ranges of trials so that errors follow from a
/// jackknife.
class MomentSums {
public:
    static constexpr int ranges = 128;

    struct Request {
        std::uint64_t trials;
        double w_max;  ///< Of the grid in use.
        bool with_born, with_squares;
        int copies;              ///< Of each worker's histogram.
        Ranks* ranks = nullptr;  ///< Those that share the trials, if any.
    };
    MomentSums(Engine& engine, std::vector<asym::Axis> const& axes, std::size_t bins, Request const& request);

    TrialSums const& trial_sums() const { return trial_sums_; }

    /// In GeV^-2.
    double integral(std::size_t bin, kernels::MomentSet set, int slot) const {
        return total_[bin * kernels::moment_bin_width + index(set, slot)] * quantum_ / trials_;
    }
    int ranges_that_reach(std::size_t bin) const;

    /// `quantity` takes a function like `integral`, without the bin. Unset if the result is not finite.
    template <class Quantity>
    std::optional<Estimate> estimate(std::size_t bin, Quantity const& quantity) const {
        double const value =
            quantity([&](kernels::MomentSet set, int slot) { return integral(bin, set, slot); });
        double sum = 0, sum_sq = 0;
        for (int range = 0; range < ranges; ++range) {
            double const shift =
                quantity([&](kernels::MomentSet set, int slot) { return without(range, bin, set, slot); }) -
                value;
            sum += shift;
            sum_sq += shift * shift;
        }
        double const variance = (sum_sq - sum * sum / ranges) * (ranges - 1) / ranges;
        if (!std::isfinite(variance)) return std::nullopt;
        return Estimate{value, std::sqrt(std::max(variance, 0.0))};
    }

private:
    /// The squares need no errors.
    static constexpr std::size_t kept_width = std::size_t{kernels::set_squares} * kernels::moment_set_width;

    static int index(kernels::MomentSet set, int slot) { return set * kernels::moment_set_width + slot; }
    static std::size_t kept_start(std::size_t bin, int range) { return (bin * ranges + range) * kept_width; }
    std::uint64_t start_of(int range) const { return static_cast<std::uint64_t>(trials_) * range / ranges; }
    void keep(int range, std::vector<double> const& histogram, int copies);
    double without(int range, std::size_t bin, kernels::MomentSet set, int slot) const;

    double trials_, quantum_;
    std::vector<double> total_;    ///< [bin][moment_bin_width], in quanta.
    std::vector<float> by_range_;  ///< [bin][range][kept_width]; only errors depend on these.
    TrialSums trial_sums_;
};

}  // namespace sidis::host
