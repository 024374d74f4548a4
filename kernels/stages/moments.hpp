#pragma once

#include "kernels/stages/binning.hpp"

// Sums for azimuthal moments in bins. Each takes the part of the weight that a spin flip would isolate.
namespace sidis::kernels {

/// A bin has three sets of sums, each of three rows.
enum MomentSet : int { set_weighed, set_born, set_squares };
enum MomentRow : int { row_unpolarised, row_transverse, row_longitudinal };
inline constexpr int moment_sets = 3, moment_rows = 3;
/// The first row. The others hold the remaining modulations, in the order of asym::MODULATIONS.
enum MomentSlot : int { slot_uu, slot_cos, slot_cos_2, slot_x, slot_y, slot_z, slot_xy, slot_ph_t };
inline constexpr int moment_set_width = moment_rows * row_width;
inline constexpr int moment_bin_width = moment_sets * moment_set_width;

template <class Real>
SIDIS_HD Angle<Real> angle_sum(Angle<Real> const& a, Angle<Real> const& b) {
    return {a.sin * b.cos + a.cos * b.sin, a.cos * b.cos - a.sin * b.sin};
}

/// The Trento phi_S, from the spin's lepton-frame x and y.
template <class Real>
SIDIS_HD Angle<Real> spin_azimuth(Real const& x, Real const& y) {
    Real const over_size = root_of(max(x * x + y * y, 1e-300)).inverse;
    return {y * over_size, x * over_size};
}

struct AccumulateMoments {
    Columns in;
    Binning binning;
    double S;
    double quantum;  ///< GeV^-2. The sums are whole multiples of it, in units of it.
    bool with_born, with_squares;
    bool with_beam, with_transverse, with_longitudinal;
    int copies;  ///< Of the histogram, which spread a GPU's atomic additions.
    Reals sums;  ///< [bin][copy][set][row]

    template <class Real>
    struct Trial {
        Mask<Real> counts;
        Real first_row;
    };

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const x = at.load(in[col_x]), y = at.load(in[col_y]), z = at.load(in[col_z]);
        Real const ph_t_sq = at.load(in[col_ph_t_sq]);
        Mask<Real> counts = abs(at.load(in[col_status]) - status_cut) > 0 && all_finite(at, col_parts);
        if (with_born) counts = counts && all_finite(at, col_born_parts);
        Real const bin = binning.locate_trial(at, in, S, counts);
        Real const copy = at.index() - copies * floor((at.index() + 0.5) * (1.0 / copies));
        Trial<Real> const trial{counts, (bin * copies + copy) * (moment_sets * moment_rows)};

        Angle<Real> const h{at.load(in[col_harmonics]), at.load(in[col_harmonics + 1])};
        Angle<Real> const h2 = angle_sum(h, h);
        constexpr int uu = 0, up = 1, lu = 2, lp = 3;
        add<uu, uu, uu, uu, uu, uu, uu, uu>(at, trial, row_unpolarised,
                                            {{1.0, h.cos, h2.cos, x, y, z, x * y, sqrt(ph_t_sq)}});
        if (with_longitudinal) {
            add<lu, up, up, lp, lp, uu, uu, uu>(at, trial, row_longitudinal,
                                                {{h.sin, h.sin, h2.sin, 1.0, h.cos, 0.0, 0.0, 0.0}});
        } else if (with_beam) {
            add<lu>(at, trial, row_longitudinal, {{h.sin}});
        }
        if (!with_transverse) return;
        Angle<Real> const s = spin_azimuth(at.load(in[col_harmonics + 2]), at.load(in[col_harmonics + 3]));
        Angle<Real> const h_s = angle_sum<Real>(h, {-s.sin, s.cos}), h2_s = angle_sum(h, h_s);
        add<up, up, up, up, up, lp, lp, lp>(at, trial, row_transverse,
                                            {{h_s.sin, angle_sum(h, s).sin, angle_sum(h2, h_s).sin, s.sin,
                                              h2_s.sin, h_s.cos, s.cos, h2_s.cos}});
    }

    template <class Lane>
    SIDIS_HD Mask<typename Lane::Real> all_finite(Lane const& at, int first) const {
        return is_finite(load_parts(at, in, first).total(1.0));
    }

    /// Adds one row, or only its first sum, to each set. `Part` says which part of the weight multiplies each
    /// of `shapes`.
    template <int... Part, class Lane, class Real = typename Lane::Real>
    SIDIS_HD void add(Lane const& at, Trial<Real> const& trial, int row,
                      Row<std::type_identity_t<Real>> const& shapes) const {
        constexpr int width = sizeof...(Part), per_row = row_width / width;
        double const scale = 1 / quantum;
        for (int set = 0; set < moment_sets; ++set) {
            if ((set == set_born && !with_born) || (set == set_squares && !with_squares)) continue;
            int const first = set == set_born ? col_born_parts : col_parts;
            int const stride = set == set_squares ? 0 : 1;  // squares are of uu alone
            Real terms[] = {at.load(in[first + stride * Part]) * scale...};
            SIDIS_UNROLL
            for (int i = 0; i < width; ++i) {
                if (set == set_squares) terms[i] = terms[i] * shapes[i];
                terms[i] = select(trial.counts, quantise<Real>(terms[i] * shapes[i], 1), 0.0);
            }
            at.add(sums, (trial.first_row + (set * moment_rows + row)) * per_row, terms);
        }
    }
};

}  // namespace sidis::kernels
