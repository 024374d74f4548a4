#pragma once

#include "kernels/stages/ask.hpp"
#include "kernels/stages/extent.hpp"

// From a trial's number to its point and weight. A launch of a map handles trials of one channel.
namespace sidis::kernels {

struct PickCells {
    Trials trials;
    CellTable table;
    Reals cells;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        at.store(cells, table.pick(trials.uniforms<Lane>(at.index(), block_cell).a));
    }
};

/// The shares of the luminosity that are taken with a spin reversed.
struct SpinFlips {
    double beam, target;

    SIDIS_HD bool any() const { return beam > 0 || target > 0; }
};

/// What the stages that weigh trials share.
struct Weighing {
    PhaseSpace space;
    ChebyshevSeries lepton_loops;
    SpinFlips flips;
    bool corrected;   ///< Otherwise non-radiative trials take the Born cross section.
    bool with_born;   ///< Also fill col_born_weight, from a second tensor. Only where the channel holds it.
    bool with_parts;  ///< Also fill the columns that asymmetries need.

    Trials trials;
    SampledChannels channels;
    ChannelGrid grid;  ///< Of the channel that a map is launched for.
    ConstReals cells;  ///< In the order of the trials.
    Columns out;       ///< With col_offset filled in.
    Query query;

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void begin(Lane const& at, Draw<Real>& drawn) const {
        Real const offset = at.load(out[col_offset]);
        // Padding may hold a trial of another channel.
        Real const cell =
            clamp<Real>(gather(cells, offset), grid.first_cell, grid.first_cell + grid.cells - 1);
        draw<Lane>(trials, grid, offset, cell, drawn);
        at.store(out[col_cell], cell);
        at.store(out[col_acceptance], drawn.acceptance);
        if (!flips.any()) return;
        Four<Real> const u = trials.uniforms<Lane>(offset, block_cell);
        at.store(out[col_beam_spin], select(u.b < flips.beam, Real(-1.0), Real(1.0)));
        at.store(out[col_target_spin], select(u.c < flips.target, Real(-1.0), Real(1.0)));
    }

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void record(Lane const& at, Point<Real> const& point, Real const& jacobian) const {
        store_variables(at, out, point.variables);
        at.store(out[col_status], status_of<Real>(point.valid, Mask<Real>(true)));
        at.store(out[col_jacobian], jacobian);
        if (!with_parts) return;
        Angle<Real> const& phi_h = point.kin.hadron.phi_h;
        at.store(out(col_phi_h_direction, 0), phi_h.sin);
        at.store(out(col_phi_h_direction, 1), phi_h.cos);
        at.store(out(col_spin_across_q, 0), point.kin.spin.x);
        at.store(out(col_spin_across_q, 1), point.kin.spin.y);
    }

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void record_photon(Lane const& at, Real const& tau, Real const& phi_k, Real const& R) const {
        at.store(out[col_tau], tau);
        at.store(out[col_phi_k], phi_k);
        at.store(out[col_R], R);
    }
};

struct MapNonRadiative : Weighing {
    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Setup const& s = space.setup;
        Draw<Real> drawn;
        begin(at, drawn);
        Point<Real> point;
        map_non_radiative(space, drawn.u, point);
        Real const jacobian = drawn.jacobian * point.jacobian;
        record(at, point, jacobian);
        record_photon<Lane, Real>(at, 0.0, 0.0, 0.0);

        query.ask(at, point.kin.sf_point(), point.kin.eta());
        NonRadiativeFactors<Real> const born{1.0, 0.0};
        query.store_tensor(
            at, 0,
            weighted_elastic_tensor(
                s, point.kin, corrected ? quick_non_radiative_factors(s, point.kin, lepton_loops) : born,
                jacobian));
        if (with_born) query.store_tensor(at, 1, weighted_elastic_tensor(s, point.kin, born, jacobian));
    }
};

struct MapRadiative : Weighing {
    PhotonRegion region;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Draw<Real> drawn;
        begin(at, drawn);
        RadiativePoint<Real> point;
        map_radiative(space, region, drawn.u, point);
        Real const jacobian = drawn.jacobian * point.jacobian;
        record<Lane, Real>(at, point, jacobian);
        record_photon(at, point.photon.tau, point.phi_k, point.R);
        ask_radiative(at, query, space.setup, point.kin, point.photon, point.R, jacobian);
    }
};

/// For `rc_method exact`, which adds the integral of rad_f over soft photons to a non-radiative weight. One
/// photon along each lepton estimates it. That noise costs some efficiency, but no bias. Reference X8.
struct MapSoftPhoton : Weighing {
    double side;    ///< See map_photon_direction.
    Query elastic;  ///< Not yet answered; it takes the eikonal term.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Setup const& s = space.setup;
        Kinematics<Real> const kin = kinematics(s, load_variables(at, out));
        Four<Real> const u = trials.uniforms<Lane>(at.load(out[col_offset]), block_soft_photon);
        MappedPhoton<Real> const photon = map_photon_direction(s, kin.lepton, side, u.a, u.b);
        // rad_f is finite as R -> 0, so R is sampled flat.
        Real const top_R =
            min(max_photon_energy(s, kin.hadron), s.k_soft) * R_per_energy(s, kin.hadron, photon.direction);
        Real const eikonal = ask_radiative<Lane, Real>(at, query, s, kin, photon.direction, u.c * top_R,
                                                       photon.jacobian * top_R * at.load(out[col_jacobian]));
        elastic.store_tensor(
            at, 0, elastic.load_tensor(at, 0) + weighted_elastic_tensor<Real>(s, kin, {1.0, 0.0}, -eikonal));
    }
};

/// Turns the answer into the weight for the trial's spin state, in any channels.
struct Weigh : Weighing {
    bool after_soft_photon;  ///< An earlier launch left a weight to add to, in the channels that hold the
                             ///< Born term.
    bool last;               ///< The query is the trial's own, not a soft photon's.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real helicity = space.setup.beam_pol, target_sign = 1.0;
        if (flips.any()) {
            helicity = helicity * at.load(out[col_beam_spin]);
            target_sign = at.load(out[col_target_spin]);
        }
        bool const holds_born = channels[at.stretch].holds_born, add = after_soft_photon && holds_born;
        Mask<Real> const valid = at.load(out[col_status]) < status_cut;
        auto const store_weight = [&](ColumnId column, Parts<Real> const& parts, bool added) SIDIS_INLINED {
            Real const weight = select(valid, parts.total(helicity, target_sign), 0.0);
            at.store(out[column], added ? at.load(out[column]) + weight : weight);
        };
        Parts<Real> const parts = query.answer(at, 0);
        store_weight(col_weight, parts, add);
        if (query.nucleons > 1) store_weight(col_proton_weight, query.answer(at, 0, 0), add);
        if (with_parts) store_parts(at, out, col_parts, add ? load_parts(at, out, col_parts) + parts : parts);
        if (!last) return;

        at.store(out[col_status], status_of<Real>(valid, query.inside_model(at)));
        if (!with_born || !holds_born) return;
        Parts<Real> const born = query.answer(at, 1);
        store_weight(col_born_weight, born, false);
        if (with_parts) store_parts(at, out, col_born_parts, born);
    }
};

}  // namespace sidis::kernels
