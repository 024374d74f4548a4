#pragma once

#include <optional>

#include <sidis/particles.hpp>
#include <sidis/sf_set.hpp>
#include <sidis/sf_set/prokudin_parameters.hpp>

#include "host/models/grids/flavour_grid.hpp"
#include "host/models/prokudin/evolution.hpp"

// The collinear functions of the built-in evolution, as tables. All share one Q^2 axis.
namespace sidis::host {

inline constexpr sf::Domain EVOLVED_DOMAIN{.x = {1e-4, 0.99}, .z = {0.01, 0.99}, .Q_sq = {1, 1e4}};

/// What a polarised target needs besides f1.
struct SpinGrids {
    FlavourGrid g1, gT, soffer, h1L;
};

FlavourGrid evolved_f1();
SpinGrids evolved_spin(kernels::PartonShapes const& shapes);
/// Of pi+ for any pion, and of K+ for any kaon.
FlavourGrid evolved_D1(part::Hadron hadron);

/// Exchanges quarks and antiquarks.
FlavourGrid charge_conjugate(FlavourGrid grid);

/// The tables of CollinearModel's fused form, from the grids above. Without `spin` there is one plane.
HostTable<2> fuse_partons(kernels::PartonShapes const& shapes, FlavourGrid const& f1,
                          std::optional<SpinGrids> const& spin);
HostTable<2> fuse_fragmentation(sf::set::ProkudinParameters const& parameters, part::Hadron hadron,
                                FlavourGrid const& positive_D1);

}  // namespace sidis::host
