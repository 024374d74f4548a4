#pragma once

#include <functional>

#include <sidis/cross_section.hpp>

#include "host/tasks/evaluate/cubature.hpp"

namespace sidis::host {

/// The batched deterministic rule, a node at a time, since any set is a call on the host.
xs::IntegratedParts integrate_parts(
    kernels::PhotonKind kind, kernels::Setup const& setup, kin::PhaseSpace const& point, Tolerance tolerance,
    std::function<xs::Parts(kernels::PhotonUniforms<Real> const&)> const& integrand);

}  // namespace sidis::host
