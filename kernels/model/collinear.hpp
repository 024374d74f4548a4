#pragma once

#include "kernels/model/sf.hpp"
#include "kernels/model/table.hpp"

// The functions of (x or z, Q^2) behind the Gaussian model, for the proton. They carry no factor x or z.
namespace sidis::kernels {

enum Flavour : int { quark_u, quark_d, quark_s, quark_ubar, quark_dbar, quark_sbar, flavour_count };

/// Places in a row of the functions that only u and d have. `bm` follows f1's six flavours and `col` D1's.
enum ValencePair : int { bm_pair = 6, col_pair = 6, siv_pair = 0, h1_pair = 2, h1L_pair = 4, pre_pair = 6 };

/// The planes of CollinearModel::parton.
enum PartonPlane : int { f1_plane, transverse_plane, g1_plane, gT_plane, parton_planes };

/// siv, bm, h1L and col are first transverse moments of the Sivers, Boer-Mulders, h1Lperp and Collins
/// functions, the last one times the hadron's mass. pre is the second moment of pretzelosity. Reference M1.
template <RealNumber Real>
struct Collinear {
    Row<Real> f1;          ///< And bm.
    Row<Real> transverse;  ///< siv, h1, h1L and pre; needs a polarised target.
    Row<Real> g1, gT;      ///< Need a polarised beam too.
    Row<Real> D1;          ///< And col.
    Mask<Real> inside;
};

/// norm x^a (1 - x)^b
struct PowerShape {
    double norm, a, b;

    template <RealNumber Real>
    SIDIS_HD Real operator()(Real const& log_x, Real const& log_1_minus_x) const {
        return norm * exp(a * log_x + b * log_1_minus_x);
    }
};

/// What multiplies f1 (siv, bm), f1 - g1 (pre) or the Soffer bound (h1), for u and d. The norms include
/// every constant factor.
struct PartonShapes {
    PowerShape siv[2], bm[2], h1[2], pre[2];
};

template <RealNumber Real>
SIDIS_HD void derive_boer_mulders(PartonShapes const& shapes, Real const& x, Collinear<Real>& c) {
    Real const log_x = log(x), log_rest = log(1 - x);
    SIDIS_UNROLL
    for (int q = 0; q < 2; ++q) c.f1[bm_pair + q] = shapes.bm[q](log_x, log_rest) * c.f1[q];
}

/// Needs c.f1 and c.g1.
template <RealNumber Real>
SIDIS_HD void derive_transverse(PartonShapes const& shapes, Real const& x, Row<Real> const& soffer,
                                Row<Real> const& h1L, Collinear<Real>& c) {
    Real const log_x = log(x), log_rest = log(1 - x);
    SIDIS_UNROLL
    for (int q = 0; q < 2; ++q) {
        c.transverse[siv_pair + q] = shapes.siv[q](log_x, log_rest) * c.f1[q];
        c.transverse[h1_pair + q] = shapes.h1[q](log_x, log_rest) * soffer[q];
        c.transverse[h1L_pair + q] = h1L[q];
        c.transverse[pre_pair + q] = shapes.pre[q](log_x, log_rest) * (c.f1[q] - c.g1[q]);
    }
}

/// `collins` has the shapes for u and d, the factor 1/z included.
template <RealNumber Real>
SIDIS_HD void derive_collins(PowerShape const (&collins)[2], Real const& z, Row<Real>& D1) {
    Real const log_z = log(z), log_rest = log(1 - z);
    SIDIS_UNROLL
    for (int q = 0; q < 2; ++q) D1[col_pair + q] = collins[q](log_z, log_rest) * D1[q];
}

/// The six flavours of one function on nodes of its own. It is zero outside them.
struct FlavourTable {
    Table<2> table;  ///< x or z, then Q^2.
    bool holds_x_times_value;
    bool force_positive;
};

template <RealNumber Real>
SIDIS_HD_CALL Row<Real> read_flavours(FlavourTable const& source, Real const& x, Real const& Q_sq,
                                      Mask<Real>& inside) {
    Place<Real, 2> place;
    place.locate(0, source.table.axes[0], x);
    place.locate(1, source.table.axes[1], Q_sq);
    Row<Real> row;
    place.read(source.table, 0, row);
    Real const factor = source.holds_x_times_value ? 1 / x : Real(1.0);
    SIDIS_UNROLL
    for (int q = 0; q < flavour_count; ++q) {
        row[q] = select(place.inside, (source.force_positive ? max(row[q], 0.0) : row[q]) * factor, 0.0);
    }
    inside = inside && place.inside;
    return row;
}

struct Fragmentation {
    FlavourTable D1;
    PowerShape collins[2];
};

struct CollinearModel {
    /// For read_fused: splines of finished rows, on shared nodes. Both tables have the same Q^2 axis.
    Table<2> parton, fragmentation;

    /// For read_separate: each function on its own nodes, as its authors gave it.
    FlavourTable f1, g1, gT, soffer, h1L;
    PartonShapes shapes;
    int hadron_count;  ///< 2 for the mean of two hadrons.
    Fragmentation hadrons[2];
};

template <RealNumber Real>
SIDIS_HD void read_fused(CollinearModel const& model, Polarised polarised, SfPoint<Real> const& at,
                         Collinear<Real>& c) {
    Place<Real, 2, spline_nodes> place;
    place.locate(1, model.parton.axes[1], at.Q_sq);
    Real const Q_row = place.first_row;

    place.locate(0, model.fragmentation.axes[0], at.z);
    place.read(model.fragmentation, 0, c.D1);

    place.first_row = Q_row;
    place.locate(0, model.parton.axes[0], at.x);
    c.inside = place.inside;
    if (polarised.target) {
        place.read(model.parton, PlaneRows<Real, parton_planes>{{&c.f1, &c.transverse, &c.g1, &c.gT},
                                                                polarised.beam ? parton_planes : g1_plane});
    } else {
        place.read(model.parton, f1_plane, c.f1);
    }
}

template <RealNumber Real>
SIDIS_HD_CALL void read_separate(CollinearModel const& model, Polarised polarised, SfPoint<Real> const& at,
                                 Collinear<Real>& c) {
    c.inside = at.x < 1 && at.z < 1;
    SIDIS_UNROLL
    for (int i = 0; i < row_width; ++i) c.D1[i] = 0.0;
    SIDIS_ROLLED
    for (int hadron = 0; hadron < model.hadron_count; ++hadron) {
        Row<Real> D1 = read_flavours(model.hadrons[hadron].D1, at.z, at.Q_sq, c.inside);
        derive_collins(model.hadrons[hadron].collins, at.z, D1);
        SIDIS_UNROLL
        for (int i = 0; i < row_width; ++i) c.D1[i] = c.D1[i] + D1[i] * (1.0 / model.hadron_count);
    }
    c.f1 = read_flavours(model.f1, at.x, at.Q_sq, c.inside);
    derive_boer_mulders(model.shapes, at.x, c);
    if (!polarised.target) return;

    // Where a polarised table ends, only its own function vanishes.
    Mask<Real> ignored = c.inside;
    c.g1 = read_flavours(model.g1, at.x, at.Q_sq, ignored);
    derive_transverse(model.shapes, at.x, read_flavours(model.soffer, at.x, at.Q_sq, ignored),
                      read_flavours(model.h1L, at.x, at.Q_sq, ignored), c);
    if (polarised.beam) c.gT = read_flavours(model.gT, at.x, at.Q_sq, ignored);
}

}  // namespace sidis::kernels
