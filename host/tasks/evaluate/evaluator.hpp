#pragma once

#include "host/tasks/evaluate/point_runner.hpp"
#include "host/tasks/evaluate/tame_points.hpp"

namespace sidis::batch {

/// Fills in the status and born, and if `corrected` amm and nrad.
void evaluate_non_radiative(host::PointTile const& tile, kernels::Setup const& setup, bool corrected);

/// A job on points of the cross section.
struct KinematicJob : host::PointJob {
    std::unique_ptr<host::TamePoints const> points;  ///< What the inputs refer to.
};

/// How much of the photon a job reads.
enum class Photon { none, direction, whole };

struct Evaluator::State {
    host::PointRunner runner;
    kernels::Setup card_setup;
    bool noted_tail = false;

    State(Card const& card, RunOptions const& options);

    /// The card's, with the model's edge. For use in PointJob::launch, since a plug-in is loaded late.
    kernels::Setup setup() const;
    /// A job with the inputs and the reach of these points.
    KinematicJob job_for(Points const& given, Photon photon, bool radiative) const;
    /// Throws InputError if the card has it off.
    void require_exclusive_tail(char const* column) const;
    /// Once, if any of these points needs it.
    void note_tail_that_is_off(Points const& points);
};

}  // namespace sidis::batch
