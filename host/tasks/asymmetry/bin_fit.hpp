#pragma once

#include "host/tasks/asymmetry/fit_model.hpp"

namespace sidis::host {

/// What the fit needs of an event.
struct FitEvent {
    double weight;
    Projector::Weights projections;
    Harmonics phi_h;
    Harmonics accepted;  ///< Means over the phi_h that the cuts would pass at its kinematics.

    double seen(FitModel::Term const& term) const {
        return projections[term.projection] * phi_h[term.harmonic];
    }
};

/// The amplitudes a of one bin. With v an event's weight in a term's projection, v0 that in the first, e the
/// harmonics and <> their accepted means, the residual
///     r_i = v e_i sum_j a_j <e_j> - v0 sum_k a_k <e_i e_k>
/// has mean zero at any kinematics; j runs over the first projection and k over that of term i. It is linear
/// in a, so one pass over the events solves for a, and a second measures the spread of r.
class BinFit {
public:
    static constexpr std::size_t least_events = 50;

    explicit BinFit(FitModel const& model);

    void add(FitEvent const& event);
    void solve();
    void add_residuals(FitEvent const& event);

    /// False for too few events, or too few azimuths.
    bool solved() const { return inverse_.has_value(); }
    /// Of the linear combinations of amplitudes in the rows of `map`, once solved.
    Matrix values(Matrix const& map) const { return map * amplitudes_; }
    Matrix covariance(Matrix const& map) const;

private:
    using Vector = std::array<double, FitModel::most_terms>;

    void fold_pending();
    void predict();

    std::vector<FitModel::Term> const& terms_;
    std::size_t events_ = 0;
    Matrix slopes_;  ///< Of the summed residuals, by amplitude.
    std::optional<Matrix> inverse_;
    Matrix amplitudes_;
    Matrix spread_;  ///< The lower triangle of the summed r_i r_j.

    // Most cuts give all events one acceptance, so what depends on it is done only when it changes.
    Harmonics accepted_;
    Harmonics summed_accepted_;
    Vector pending_{};   ///< The sums of v e_i since then.
    Vector expected_{};  ///< sum_k a_k <e_i e_k>; the first is also the sum over j.
};

}  // namespace sidis::host
