#pragma once

#include "host/tasks/evaluate/point_runner.hpp"

namespace sidis::batch {

/// Fills in the status and born, and if `corrected` amm and nrad.
void evaluate_non_radiative(host::PointTile const& tile, kernels::Setup const& setup, bool corrected);

struct Evaluator::State {
    host::PointRunner runner;
    kernels::Setup card_setup;

    State(Card const& card, RunOptions const& options);

    /// The card's, with the model's edge. For use in PointJob::launch, since a plug-in is loaded late.
    kernels::Setup setup() const;
    /// A job with the inputs and the reach of these points.
    host::PointJob job_for(Points const& points, bool with_photon, bool radiative) const;
};

}  // namespace sidis::batch
