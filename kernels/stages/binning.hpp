#pragma once

#include "kernels/stages/variables.hpp"

namespace sidis::kernels {

/// The bin of a point that is in none.
inline constexpr double no_bin = -1;

/// A product of axes, the last of which runs fastest. A bin holds its lower edge, and the last of an axis
/// also its upper one. A point without a photon is in no bin of the photon's variables.
struct Binning {
    struct Axis {
        int bins;
        int first_edge;
    };
    VariableList list;
    Axis axes[variable_count];  ///< For each variable of the list.
    ConstReals edges;

    template <RealNumber Real>
    SIDIS_HD Real locate(Setup const& setup, StoredPoint<Real> const& point) const {
        Observer<Real> const observer(setup, point, list.depends);
        Real bin = 0.0;
        Mask<Real> inside = (list.depends & on_photon) != 0 ? point.R > 0 : Mask<Real>(true);
        SIDIS_ROLLED
        for (int i = 0; i < list.count; ++i) {
            Real const value = observer.value_of(list.variables[i]);
            ConstReals const edge = edges.from(axes[i].first_edge);
            inside = inside && between(value, edge[0], edge[axes[i].bins]);
            bin = bin * axes[i].bins + place_on(edge, axes[i].bins, value);
        }
        return select(inside, bin, no_bin);
    }

    template <RealNumber Real>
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

/// Fills col_bin. A trial that was cut is in no bin.
struct LocateBins {
    Setup setup;
    Binning binning;
    Columns trials;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const bin =
            binning.list.count > 0 ? binning.locate(setup, load_stored_point(at, trials)) : Real(0.0);
        at.store(trials[col_bin],
                 select(between(at.load(trials[col_status]), status_cut, status_cut), no_bin, bin));
    }
};

}  // namespace sidis::kernels
