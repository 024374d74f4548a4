#pragma once

#include "kernels/model/response_point.hpp"

// A table of MAID's cross sections, interpolated linearly and frozen beyond its nodes. Reference E5.
namespace sidis::kernels {

/// Where a function is in a table. The five of an unpolarised target come first.
SIDIS_HD constexpr int response_plane(int index) {
    if (index == sf::F_LU_sin_phih) return sf::F_UL_sin_phih;
    return index >= sf::F_UL_sin_phih && index < sf::F_LU_sin_phih ? index + 1 : index;
}

struct ResponseTable {
    ConstReals Q_sq, W, theta;  ///< The nodes, rising.
    ConstReals values;          ///< [plane][Q_sq][W][theta] of d sigma/dOmega, in microbarn.
    int planes;
    double least_ps;  ///< GeV. It keeps the functions finite at the threshold.
};

template <RealNumber Real>
class ResponsePlace {
public:
    SIDIS_HD_CALL ResponsePlace(ResponseTable const& table, Real const& Q_sq, Real const& W,
                                Real const& theta)
        : table_(table) {
        up_Q_sq_ = locate(table.Q_sq, Q_sq);
        up_W_ = locate(table.W, W);
        up_theta_ = locate(table.theta, theta);
    }

    SIDIS_HD_CALL Real read(int plane) const {
        std::size_t const line = table_.theta.size(), sheet = line * table_.W.size();
        ConstReals const values = table_.values.from(plane * sheet * table_.Q_sq.size());
        auto const on_line = [&](std::size_t offset) SIDIS_INLINED {
            auto const [lower, upper] = gather_pair(values.from(offset), corner_);
            return mix(lower, upper, up_theta_);
        };
        return mix(mix(on_line(0), on_line(line), up_W_), mix(on_line(sheet), on_line(sheet + line), up_W_),
                   up_Q_sq_);
    }

private:
    SIDIS_HD static Real mix(Real const& lower, Real const& upper, Real const& up) {
        return lower + up * (upper - lower);
    }

    /// Adds an axis to the corner's index, and returns the weight of the node above.
    SIDIS_HD Real locate(ConstReals nodes, Real const& value) {
        auto const count = static_cast<int>(nodes.size());
        Real node = 0.0;
        SIDIS_ROLLED
        for (int left = count - 1; left > 1; left -= left / 2) {
            int const half = left / 2;
            node = select(value >= gather(nodes, node + half), node + half, node);
        }
        corner_ = corner_ * count + node;
        auto const [lower, upper] = gather_pair(nodes, node);
        return clamp<Real>((value - lower) / (upper - lower), 0.0, 1.0);
    }

    ResponseTable const& table_;
    Real corner_ = 0.0, up_Q_sq_, up_W_, up_theta_;
};

/// Sets the functions that the table has and the polarisations need. `theta` is the point's, in radians.
template <RealNumber Real>
SIDIS_HD_CALL void tabulated_response(ResponseTable const& table, Polarised polarised,
                                      ResponsePoint<Real> const& p, Real const& theta,
                                      ResponseContinuation<Real> const& continued, Sf<Real>& f) {
    ResponsePlace<Real> const place(table, continued.Q_sq, p.W, theta);
    Real const unit = 0.5 * microbarn * p.above_nucleon / (p.W * max(p.ps, table.least_ps));
    SIDIS_UNROLL
    for (int i = 0; i < sf_count; ++i) {
        if (response_plane(i) < table.planes && is_computed(i, polarised))
            f[i] = unit * continued.factor[longitudinal_photons(i)] * place.read(response_plane(i));
    }
}

}  // namespace sidis::kernels
