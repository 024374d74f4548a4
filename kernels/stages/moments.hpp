#pragma once

#include "kernels/stages/binning.hpp"

// Sums for azimuthal moments in bins. Each takes the part of the weight that a spin flip would isolate.
// Reference X10.
namespace sidis::kernels {

/// A bin has three sets of sums, each of three rows.
enum MomentSet : int { set_weighed, set_born, set_squares };
enum MomentRow : int { row_unpolarised, row_transverse, row_longitudinal };
inline constexpr int moment_sets = 3, moment_rows = 3;
/// The first row. The others hold the remaining modulations, in the order of asym::MODULATIONS.
enum MomentSlot : int { slot_uu, slot_cos, slot_cos_2, slot_x, slot_y, slot_z, slot_xy, slot_ph_t };
inline constexpr int moment_set_width = moment_rows * row_width;
inline constexpr int moment_bin_width = moment_sets * moment_set_width;

/// The Trento phi_S, from the spin's lepton-frame x and y.
template <RealNumber Real>
SIDIS_HD Angle<Real> spin_azimuth(Real const& x, Real const& y) {
    Real const over_size = root_of(max(x * x + y * y, 1e-300)).inverse;
    return {y * over_size, x * over_size};
}

// The terms of each row, from the parts `w` of a weight. h is phi_h, and s is phi_S.

template <RealNumber Real>
struct UnpolarisedTerms {
    Angle<Real> h;
    Real x, y, z, ph_t;

    SIDIS_HD Row<Real> operator()(Parts<Real> const& w) const {
        return {{w.uu, w.uu * h.cos, w.uu * angle_sum(h, h).cos, w.uu * x, w.uu * y, w.uu * z, w.uu * (x * y),
                 w.uu * ph_t}};
    }
};

template <RealNumber Real>
struct LongitudinalTerms {
    Angle<Real> h;

    SIDIS_HD Row<Real> operator()(Parts<Real> const& w) const {
        return {{w.lu * h.sin, w.up * h.sin, w.up * angle_sum(h, h).sin, w.lp, w.lp * h.cos, 0.0, 0.0, 0.0}};
    }
};

template <RealNumber Real>
struct TransverseTerms {
    Angle<Real> s, h_minus_s, h_plus_s, two_h_minus_s, three_h_minus_s;

    SIDIS_HD TransverseTerms(Angle<Real> const& h, Angle<Real> const& phi_S)
        : s(phi_S),
          h_minus_s(angle_sum<Real>(h, {-s.sin, s.cos})),
          h_plus_s(angle_sum(h, s)),
          two_h_minus_s(angle_sum(h, h_minus_s)),
          three_h_minus_s(angle_sum(h, two_h_minus_s)) {}

    SIDIS_HD Row<Real> operator()(Parts<Real> const& w) const {
        return {{w.up * h_minus_s.sin,  // Sivers
                 w.up * h_plus_s.sin,   // Collins
                 w.up * three_h_minus_s.sin, w.up * s.sin, w.up * two_h_minus_s.sin, w.lp * h_minus_s.cos,
                 w.lp * s.cos, w.lp * two_h_minus_s.cos}};
    }
};

struct AccumulateMoments {
    Columns in;      ///< After LocateBins.
    double quantum;  ///< GeV^-2. The sums are whole multiples of it, in units of it.
    bool with_born, with_squares;
    bool with_beam, with_transverse, with_longitudinal;
    int copies;  ///< Of the histogram. A GPU's warps take them in turn, which spreads their atomic additions.
    Reals sums;  ///< [bin][copy][set][row]

    template <RealNumber Real>
    struct Trial {
        Mask<Real> counts;
        Real first_row;
    };

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const bin = at.load(in[col_bin]);
        Mask<Real> counts = bin > no_bin && all_finite(at, col_parts);
        if (with_born) counts = counts && all_finite(at, col_born_parts);
        Real const warp = floor(at.index() * (1.0 / widest_pack));
        Real const copy = warp - copies * floor((warp + 0.5) * (1.0 / copies));
        Trial<Real> const trial{counts, (max(bin, 0.0) * copies + copy) * (moment_sets * moment_rows)};

        Angle<Real> const h{at.load(in(col_phi_h_direction, 0)), at.load(in(col_phi_h_direction, 1))};
        add<row_width>(at, trial, row_unpolarised,
                       UnpolarisedTerms<Real>{h, at.load(in[col_x]), at.load(in[col_y]), at.load(in[col_z]),
                                              sqrt(at.load(in[col_ph_t_sq]))});
        if (with_longitudinal) {
            add<row_width>(at, trial, row_longitudinal, LongitudinalTerms<Real>{h});
        } else if (with_beam) {
            add<1>(at, trial, row_longitudinal, LongitudinalTerms<Real>{h});
        }
        if (!with_transverse) return;
        Angle<Real> const s =
            spin_azimuth(at.load(in(col_spin_across_q, 0)), at.load(in(col_spin_across_q, 1)));
        add<row_width>(at, trial, row_transverse, TransverseTerms<Real>(h, s));
    }

    template <PointLane Lane>
    SIDIS_HD Mask<typename Lane::Real> all_finite(Lane const& at, ColumnId parts) const {
        return is_finite(load_parts(at, in, parts).total(1.0));
    }

    /// Adds the first `width` terms of one row to each set.
    template <int width, PointLane Lane, RealNumber Real, class Terms>
    SIDIS_HD void add(Lane const& at, Trial<Real> const& trial, MomentRow row, Terms const& terms_of) const {
        for (int set = 0; set < moment_sets; ++set) {
            if ((set == set_born && !with_born) || (set == set_squares && !with_squares)) continue;
            Parts<Real> w = load_parts(at, in, set == set_born ? col_born_parts : col_parts);
            // A variance needs the squared modulations under the unpolarised weight.
            if (set == set_squares) w = {w.uu, w.uu, w.uu, w.uu};
            Row<Real> const weighed = terms_of(w), bare = terms_of(Parts<Real>{1.0, 1.0, 1.0, 1.0});
            Real terms[width];
            SIDIS_UNROLL
            for (int i = 0; i < width; ++i) {
                Real const term = set == set_squares ? weighed[i] * bare[i] : weighed[i];
                terms[i] = select(trial.counts, quantise<Real>(term * (1 / quantum), 1), 0.0);
            }
            constexpr int per_row = row_width / width;
            at.add(sums, (trial.first_row + (set * moment_rows + row)) * per_row, terms);
        }
    }
};

}  // namespace sidis::kernels
