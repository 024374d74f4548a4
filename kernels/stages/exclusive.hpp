#pragma once

#include "kernels/model/response_view.hpp"
#include "kernels/sampling/exclusive_map.hpp"
#include "kernels/stages/evaluate.hpp"
#include "kernels/stages/integrate_photon.hpp"
#include "kernels/stages/weigh.hpp"

// The stages of the exclusive tail. Its queries are like those of rad, but `ContractExclusive` answers them.
namespace sidis::kernels {

/// Asks for `weight` times excl, as the query's first tensor. `R` is exclusive_R.
template <PointLane Lane, RealNumber Real>
SIDIS_HD_CALL void ask_exclusive(Lane const& at, Query const& query, Setup const& s,
                                 Kinematics<Real> const& kin, PhotonDirection<Real> const& k, Real const& R,
                                 Real const& weight) {
    Real const alpha = coupling(s, kin.lepton.Q_sq);
    Real const factor = weight * exclusive_factor(s, kin, k, R, alpha);
    Emission<Real> const e = emission(s, kin, k, R, alpha);
    query.ask(at, e.shifted, e.eta);
    at.store(query.columns[col_look_up_hl], e.hl);
    query.store_tensor(at, 0, factor * e.tensor);
}

/// Answers with the response functions, which have no edge. Where the query has room for one nucleon only,
/// that gets the sum of both.
struct ContractExclusive {
    DeviceSpan<ResponseView const> model;
    Query query;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Columns const& in = query.columns;
        at.store(in[col_inside_model], Real(1.0));
        SIDIS_ROLLED
        for (int nucleon = 0; nucleon < 2; ++nucleon) {
            Parts<Real> parts{0.0, 0.0, 0.0, 0.0};
            if (model[0].nucleons[nucleon].abundance > 0) parts = answer_of(at, nucleon);
            bool const has_room = nucleon < query.nucleons;
            query.store_answer(at, 0, has_room ? nucleon : 0,
                               has_room ? parts : query.answer(at, 0, 0) + parts);
        }
    }

    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD Parts<Real> answer_of(Lane const& at, int nucleon) const {
        Columns const& in = query.columns;
        ResponseView const& view = model[0];
        Sf<Real> f;
        nucleon_response(view, nucleon, query.polarised,
                         response_point(view.M, view.Mr, load_look_up(at, in), at.load(in[col_look_up_hl])),
                         f);
        HadronicTensor<Real> w{unpolarised_tensor(f), zero_tensor<Real>()};
        if (query.polarised.target) w.polarised = polarised_tensor(f, load_eta(at, in), query.polarised.beam);
        return contract(query.load_tensor(at, 0), w, query.polarised);
    }
};

struct MapExclusive : Weighing {
    PhotonRegion::Lepton near;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Draw<Real> drawn;
        begin(at, drawn);
        RadiativePoint<Real> point;
        map_exclusive(space, near, drawn.u, point);
        Real const jacobian = drawn.jacobian * point.jacobian;
        record<Lane, Real>(at, point, jacobian);
        record_photon(at, point.photon.tau, point.phi_k, point.R);
        ask_exclusive(at, query, space.setup, point.kin, point.photon, point.R, jacobian);
    }
};

/// At the caller's points. It leaves in col_excl what multiplies the answer: 1, 0 or NaN.
struct AskExclusive {
    Setup setup;
    Query query;
    Columns points;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = load_kinematics(at, setup, points);
        PhotonDirection<Real> const k =
            photon_direction(setup, kin.lepton, at.load(points[col_tau]), at.load(points[col_phi_k]));
        Real const R = exclusive_R(setup, kin.hadron, k);
        Real const hard = select(has_exclusive_tail(setup, kin.hadron), Real(1.0), Real(0.0));
        at.store(points[col_excl], nan_unless<Real>(is_physical(setup, kin) && is_finite(R), hard));
        ask_exclusive<Lane, Real>(at, query, setup, kin, k, R, 1.0);
    }
};

/// Finishes that, at points that have their status and flags from another cross section.
struct CollectExclusive {
    Query query;
    Columns points;
    double helicity;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const factor = at.load(points[col_excl]);
        at.store(points[col_excl], select(factor > 0, query.answer(at, 0).total(helicity), factor));
        Real const status = at.load(points[col_status]);
        Mask<Real> const settled = is_finite(factor) || between(status, status_cut, status_cut);
        at.store(points[col_status], select(settled, status, status_cut));
        at.store(points[col_flags], at.load(points[col_flags]) + select(settled, Real(0.0), flag_unphysical));
    }
};

/// One node of the integral over the photon's direction, for AddPhotonNode. Patches need only two axes.
struct AskExclusiveNode {
    Setup setup;
    Query query;
    CubeNode node;
    Columns patches;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Kinematics<Real> const kin = kinematics(setup, load_variables(at, patches));
        PhotonUniforms<Real> const u{patch_coordinate(at, patches, 0, node.at[0]),
                                     patch_coordinate(at, patches, 1, node.at[1]), 0.0};
        MappedPhoton<Real> const photon = map_direction(setup, kin.lepton, DirectionMap::leptons, u);
        ask_exclusive<Lane, Real>(at, query, setup, kin, photon.direction,
                                  exclusive_R(setup, kin.hadron, photon.direction), 1.0);
        at.store(patches[col_node_weight],
                 select(has_exclusive_tail(setup, kin.hadron), photon.jacobian, 0.0));
        at.store(patches[col_node_subtraction], Real(0.0));
    }
};

}  // namespace sidis::kernels
