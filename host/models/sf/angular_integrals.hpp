#pragma once

#include <span>
#include <vector>

#include "host/models/sf/radial_grid.hpp"
#include "host/models/sf/twist_three.hpp"

namespace sidis::host {

/// The part of a convolution that does not depend on x: each FF times each weight, integrated over the
/// direction of k. Its dot product with a TMD's samples is the convolution.
class AngularIntegrals {
public:
    /// `k_envelope` covers the RadialSamples::envelope of every TMD to come. Both grids must outlive it.
    AngularIntegrals(RadialGrid const& k_grid, std::vector<double> k_envelope, RadialGrid const& p_grid,
                     RadialSamples const& ffs, double z, double mh);

    /// Integrates for a transverse momentum of the hadron.
    void set_momentum(double P);

    double convolve(tmd::Weight weight, std::span<double const> tmd_samples, std::size_t ff) const;

private:
    double least_p(double k_lo, double k_hi) const;
    std::size_t panels_that_matter() const;
    void add_range(std::size_t panel, double lo, double hi);
    void integrate_circle(double k);
    void add_circle(std::size_t node, double weight);

    RadialGrid const &k_grid_, &p_grid_;
    std::vector<double> k_envelope_, p_envelope_;
    std::size_t k_nodes_ = 0;  ///< Those that matter for this P.
    double z_, mh_, P_ = 0;

    std::vector<std::size_t> column_of_;  ///< Of each FF. Those that vanish have none.
    std::size_t columns_ = 0;
    std::vector<double> ff_rows_;    ///< By node in p, then column.
    std::vector<double> at_p_;       ///< By column.
    std::vector<double> circle_;     ///< By weight, then column.
    std::vector<double> integrals_;  ///< By weight, then column, then node in k.
};

}  // namespace sidis::host
