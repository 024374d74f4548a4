#pragma once

// Everything for cross sections at a point, as in Byer et al., arXiv:2210.03785, section 3.2.
// Models are in sidis/sf_set/, batches in sidis/batch.hpp and events in sidis/generator.hpp.

#include <sidis/coefficients.hpp>
#include <sidis/constants.hpp>
#include <sidis/cross_section.hpp>
#include <sidis/error.hpp>
#include <sidis/exclusive.hpp>
#include <sidis/flexible.hpp>
#include <sidis/kinematics.hpp>
#include <sidis/math.hpp>
#include <sidis/particles.hpp>
#include <sidis/sf_set.hpp>
