#pragma once

#include "kernels/stages/columns.hpp"

namespace sidis::kernels {

enum BinVariable : int { bin_x, bin_y, bin_z, bin_Q_sq, bin_ph_t_sq, bin_variable_count };

/// A product of axes. A bin holds its lower edge, and the last of an axis also its upper one.
struct Binning {
    struct Axis {
        int bins;  ///< 0 if the variable is not binned.
        int first_edge;
        int stride;
    };
    Axis axes[bin_variable_count];
    ConstReals edges;

    /// Gives some valid bin even for a point outside them all, which it clears in `inside`.
    template <class Real>
    SIDIS_HD Real locate(Real const (&values)[bin_variable_count], Mask<Real>& inside) const {
        Real bin = 0.0;
        SIDIS_UNROLL
        for (int variable = 0; variable < bin_variable_count; ++variable) {
            Axis const& axis = axes[variable];
            if (axis.bins == 0) continue;
            ConstReals const edge = edges.from(axis.first_edge);
            inside = inside && between(values[variable], edge[0], edge[axis.bins]);
            bin = bin + place_on(edge, axis.bins, values[variable]) * axis.stride;
        }
        return bin;
    }

    /// Likewise for the trial in a lane.
    template <class Lane, class Real = typename Lane::Real>
    SIDIS_HD Real locate_trial(Lane const& at, Columns const& in, double S, Mask<Real>& inside) const {
        Real const x = at.load(in[col_x]), y = at.load(in[col_y]);
        Real const values[] = {x, y, at.load(in[col_z]), x * y * S, at.load(in[col_ph_t_sq])};
        return locate<Real>(values, inside);
    }

    template <class Real>
    SIDIS_HD static Real place_on(ConstReals edge, int bins, Real const& value) {
        Real lower = 0.0;
        if (bins <= 24) {  // up to here, comparing with every edge is cheaper than gathering a few
            for (int i = 1; i < bins; ++i) lower = select(value >= edge[i], lower + 1, lower);
            return lower;
        }
        for (int left = bins; left > 1; left -= left / 2) {
            int const half = left / 2;
            lower = select(value >= gather(edge, lower + half), lower + half, lower);
        }
        return lower;
    }
};

}  // namespace sidis::kernels
