#pragma once

#include "kernels/sampling/photon_integral.hpp"
#include "kernels/stages/ask.hpp"

// A lane holds a patch: a measured point with a box or a shift of the photon's unit cube. A launch adds one
// node of a rule to every patch, so the stage has no loop to fill a GPU's registers and serves any rule.
// Reference S9.
namespace sidis::kernels {

/// A place in the unit cube, and its weight in each of a rule's sums.
struct CubeNode {
    double at[3];
    double weight[patch_sum_count];
};

/// Where a node's `place` on an axis lies in the lane's patch.
template <PointLane Lane, RealNumber Real = typename Lane::Real>
SIDIS_HD Real patch_coordinate(Lane const& at, Columns const& patches, int axis, double place) {
    Real const u = at.load(patches(col_patch_corner, axis)) + at.load(patches(col_patch_width, axis)) * place;
    return u - floor(u);
}

struct AskPhotonNode {
    Setup setup;
    Query query;
    SfRegion domain;
    PhotonKind kind;
    DirectionMap map;
    bool is_lattice;
    CubeNode node;
    Columns patches;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        auto const coordinate = [&](int axis, double place) {
            return patch_coordinate(at, patches, axis, place);
        };
        PhotonUniforms<Real> u{coordinate(0, node.at[0]), coordinate(1, node.at[1]),
                               coordinate(2, node.at[2])};
        Real const jacobian = is_lattice ? suit_to_lattice(kind, map, u) : Real(1.0);

        Kinematics<Real> const kin = kinematics(setup, load_variables(at, patches));
        PhotonNode<Real> const photon = photon_node(setup, kin, domain, kind, map, u);
        Real const eikonal =
            ask_radiative<Lane, Real>(at, query, setup, kin, photon.direction, photon.R, 1.0);
        at.store(patches[col_node_weight], jacobian * photon.weight);
        at.store(patches[col_node_subtraction],
                 jacobian * photon.eikonal_weight * eikonal * at.load(patches[col_born]));
    }
};

struct AddPhotonNode {
    Query query;
    double helicity;
    CubeNode node;
    Columns patches;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const weight = at.load(patches[col_node_weight]);
        Real const value =
            select(weight <= 0, 0.0,
                   weight * query.answer(at, 0).total(helicity) - at.load(patches[col_node_subtraction]));
        SIDIS_UNROLL
        for (int i = 0; i < patch_sum_count; ++i)
            at.store(patches(col_patch_sums, i),
                     at.load(patches(col_patch_sums, i)) + node.weight[i] * value);
    }
};

}  // namespace sidis::kernels
