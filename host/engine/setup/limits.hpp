#pragma once

#include <sidis/warnings.hpp>

#include "host/models/sets/model.hpp"
#include "kernels/sampling/point_maps.hpp"

// The ranges that a phase space really has, and what a model's domain takes away from them.
namespace sidis::host {

/// No trial lies beyond these. Cuts on the hadron can keep trials some way inside them.
SampledLimits sampled_limits(kernels::PhaseSpace const& space);

/// By more than rounding.
bool reaches_beyond(std::array<double, 2> const& range, kernels::Bound const& allowed);

/// The variables in which `limits` reach outside the domain, each with both ranges. Empty if there are none.
std::string outside_domain(SampledLimits const& limits, SfRegion const& domain);

}  // namespace sidis::host
