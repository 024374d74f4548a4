#pragma once

#include <cstdint>
#include <optional>

#include <sidis/warnings.hpp>

namespace sidis {

struct Estimate {
    double value = 0;
    double error = 0;  ///< One standard deviation, or from a deterministic rule a bound.
};

/// In nb, per nucleon for nuclei. Only what was computed is set.
struct CrossSections {
    std::optional<Estimate> born, nrad, rad, total;
    std::optional<Estimate> excl{};  ///< The exclusive tail, if it is on. `total` includes it.
};

/// Sums over the trials of one event type. A trial's w is in GeV^-2, and its mean over the trials of
/// all types together is this type's cross section.
struct Tally {
    std::uint64_t trials = 0;
    std::uint64_t cut = 0;            ///< Outside the phase space or a cut.
    std::uint64_t outside_model = 0;  ///< Inside the cuts, but the structure functions have no value there.
    std::uint64_t non_finite = 0;     ///< Taken as zero.
    std::uint64_t negative = 0;
    std::uint64_t overweight = 0;  ///< Above the w_max of the unweighting.
    double sum_w = 0;              ///< Signed, whether or not events are clipped.
    double sum_w_sq = 0;
    double sum_negative = 0;  ///< Of |w| where w < 0.
    double sum_excess = 0;    ///< Of |w| - w_max over the overweights.
    double max_w = 0;         ///< Largest |w|.

    Tally& operator+=(Tally const& other);
};

/// The state of a run. It is all that is needed to normalise it, merge it or continue it.
struct RunStatistics {
    Tally nrad;  ///< Born trials if there are no corrections.
    Tally rad;
    std::uint64_t events = 0;
    bool corrected = true;  ///< False for `phys.rc_method none`.
    /// GeV^2, one for all types: the cross section is the sum of the events' weights over `norm`.
    double norm = 0;
    double w_max = 0;  ///< GeV^-2.
    Tally excl{};
    bool exclusive = false;  ///< The run adds the exclusive tail, even if that is zero for its hadron.

    /// The tallies of every type of event together.
    Tally all_types() const;
    std::uint64_t trials() const { return all_types().trials; }
    /// Signed. Has `born` without corrections, else `nrad` and `rad` where they had trials, and `excl` with
    /// the exclusive tail on; and `total`.
    CrossSections cross_sections() const;
    /// Negative part over the sum of |w|.
    double negative_share() const;
    /// Part above w_max over the sum of |w|.
    double overweight_share() const;
    /// Mean |w| over w_max, failed trials included.
    double unweighting_efficiency() const;
    /// What these sums give cause for: negative, non-finite or much too large weights.
    Warnings warnings() const;
};

/// The statistics of two runs of one physics whose events are pooled. Their norms add.
RunStatistics combine(RunStatistics const& a, RunStatistics const& b);

}  // namespace sidis
