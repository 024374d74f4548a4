#pragma once

#include <span>
#include <vector>

#include <sidis/statistics.hpp>

#include "kernels/stages/integrate_photon.hpp"

// The Monte Carlo rule on the photon's unit cube: ever finer lattices, each at several random shifts.
namespace sidis::host {

inline constexpr int lattice_levels = 8;

/// A rank-1 lattice of 32 * 2^level nodes. The first sum is the mean.
std::vector<kernels::CubeNode> lattice_rule(int level);

/// The mean of independent estimates, with its standard deviation.
Estimate mean_of_shifts(std::span<double const> values);

/// Makes one estimate of those of successive levels.
///
/// The spread of one level's shifts is not to be trusted alone. Shifts that all miss a peak give a low value
/// and a small spread together, and that is just when the refining stops. So the error is never less than the
/// level before, with its own shifts, predicts, and the first level has no error to offer.
class LatticeSequence {
public:
    explicit LatticeSequence(kernels::PhotonKind kind);

    void record(Estimate const& level);
    Estimate const& estimate() const { return estimate_; }
    /// The least error that so many more levels are likely to reach.
    double error_after(int levels) const;

private:
    double gain_;         ///< The usual factor by which a level lowers the error.
    double spread_ = -1;  ///< The last level's own standard deviation; negative before the first.
    Estimate estimate_;
};

}  // namespace sidis::host
