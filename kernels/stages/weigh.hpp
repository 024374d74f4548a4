#pragma once

#include "kernels/physics/cross_sections.hpp"
#include "kernels/sampling/vegas.hpp"
#include "kernels/stages/columns.hpp"

// From a trial's number to its point and weight. A launch handles trials of one channel.
namespace sidis::kernels {

struct PickCells {
    Trials trials;
    CellTable table;
    Reals cells;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        at.store(cells, table.pick(trials.uniforms<Lane>(at.index(), block_cell).a));
    }
};

/// The shares of the luminosity that are taken with a spin reversed.
struct SpinFlips {
    double beam, target;
};

/// What the stages that weigh trials share.
struct Weighing {
    PhaseSpace space;
    DeviceSpan<ModelView const> model;
    SpinFlips flips;
    bool corrected;   ///< Otherwise non-radiative trials take the Born cross section.
    bool with_born;   ///< Also fill col_born_weight.
    bool with_parts;  ///< Also fill the columns that asymmetries need.

    Trials trials;
    ChannelGrid grid;
    ConstReals cells;  ///< In the order of the trials.
    Columns out;       ///< With col_offset filled in.

    template <class Lane, class Real>
    SIDIS_HD void begin(Lane const& at, Draw<Real>& drawn) const {
        Real const offset = at.load(out[col_offset]);
        // Padding may hold a trial of another channel.
        Real const cell =
            clamp<Real>(gather(cells, offset), grid.first_cell, grid.first_cell + grid.cells - 1);
        draw<Lane>(trials, grid, offset, cell, drawn);
        at.store(out[col_cell], cell);
        at.store(out[col_acceptance], drawn.acceptance);
        if (!flipped()) return;
        Four<Real> const u = trials.uniforms<Lane>(offset, block_cell);
        at.store(out[col_beam_spin], select(u.b < flips.beam, Real(-1.0), Real(1.0)));
        at.store(out[col_target_spin], select(u.c < flips.target, Real(-1.0), Real(1.0)));
    }

    SIDIS_HD bool flipped() const { return flips.beam > 0 || flips.target > 0; }

    /// For the trial's spin state.
    template <class Lane, class Real>
    SIDIS_HD Real total(Lane const& at, Parts<Real> const& parts) const {
        if (!flipped()) return parts.total(space.setup.beam_pol);
        return parts.total(space.setup.beam_pol * at.load(out[col_beam_spin]), at.load(out[col_target_spin]));
    }

    template <class Lane, class Real>
    SIDIS_HD void finish(Lane const& at, Point<Real> const& point, Real const& jacobian,
                         CrossSection<Real> const& sigma) const {
        store_variables(at, out, point.variables);
        at.store(out[col_status], status_of<Real>(point.valid, sigma.inside_model));
        at.store(out[col_jacobian], jacobian);
        at.store(out[col_weight], select(point.valid, jacobian * total(at, sigma.parts), 0.0));
        if (model[0].nucleon_count > 1) at.store(out[col_proton_weight], jacobian * total(at, sigma.protons));
        if (!with_parts) return;
        store_parts(at, out, col_parts, jacobian * sigma.parts);
        Angle<Real> const& phi_h = point.kin.hadron.phi_h;
        store_parts<Lane, Real>(at, out, col_harmonics,
                                {phi_h.sin, phi_h.cos, point.kin.spin.x, point.kin.spin.y});
    }
};

struct WeighNonRadiative : Weighing {
    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Draw<Real> drawn;
        begin(at, drawn);
        Point<Real> point;
        map_non_radiative(space, drawn.u, point);
        Real const jacobian = drawn.jacobian * point.jacobian;

        NonRadiativeFactors<Real> factors{1.0, 0.0};
        if (corrected) factors = non_radiative_factors(space.setup, point.kin);
        ElasticVertex<Real> const vertex(space.setup, model[0], point.kin);
        finish(at, point, jacobian, vertex.with(factors));
        for (int photon = col_tau; photon <= col_R; ++photon) at.store(out[photon], 0.0);
        if (!with_born) return;
        Parts<Real> const born = jacobian * vertex.born().parts;
        at.store(out[col_born_weight], select(point.valid, total(at, born), 0.0));
        if (with_parts) store_parts(at, out, col_born_parts, born);
    }
};

struct WeighRadiative : Weighing {
    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Draw<Real> drawn;
        begin(at, drawn);
        RadiativePoint<Real> point;
        map_radiative(space, grid.channel, drawn.u, point);
        at.store(out[col_tau], point.photon.tau);
        at.store(out[col_phi_k], point.phi_k);
        at.store(out[col_R], point.R);
        finish<Lane, Real>(at, point, drawn.jacobian * point.jacobian,
                           radiative<Real>(space.setup, model[0], point.kin, point.photon, point.R, 1.0).rad);
    }
};

/// For `rc_method exact`: adds the integral of rad_f over soft photons to a non-radiative weight. One photon
/// along each lepton estimates it. That noise costs some efficiency, but no bias.
struct AddSoftRemainder : Weighing {
    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Setup const& s = space.setup;
        Kinematics<Real> const kin = kinematics(s, load_variables(at, out));
        Real const jacobian = at.load(out[col_jacobian]);
        Mask<Real> const valid = abs(at.load(out[col_status]) - status_cut) > 0;
        Four<Real> const u = trials.uniforms<Lane>(at.load(out[col_offset]), block_soft_photon);

        // rad_f is finite as R -> 0, so R is sampled flat.
        Real const top_energy = min(max_photon_energy(s, kin.hadron), s.k_soft);
        Real eikonal = 0.0;
        SIDIS_ROLLED
        for (int side = -1; side <= 1; side += 2) {
            MappedPhoton<Real> const photon = map_photon_direction(s, kin.lepton, side, u.a, u.b);
            Real const top_R = top_energy * R_per_energy(s, kin.hadron, photon.direction);
            RadiativeCrossSection<Real> const emitted = radiative<Real>(
                s, model[0], kin, photon.direction, u.c * top_R, photon.jacobian * top_R * jacobian);
            add(at, valid, emitted.rad);
            eikonal = eikonal + emitted.eikonal;
        }
        add(at, valid, ElasticVertex<Real>(s, model[0], kin).with({-eikonal, 0.0}));
    }

    template <class Lane, class Real>
    SIDIS_HD void add(Lane const& at, Mask<Real> const& valid, CrossSection<Real> const& sigma) const {
        at.store(out[col_weight], at.load(out[col_weight]) + select(valid, total(at, sigma.parts), 0.0));
        if (model[0].nucleon_count > 1) {
            at.store(out[col_proton_weight], at.load(out[col_proton_weight]) + total(at, sigma.protons));
        }
        if (with_parts) store_parts(at, out, col_parts, load_parts(at, out, col_parts) + sigma.parts);
    }
};

}  // namespace sidis::kernels
