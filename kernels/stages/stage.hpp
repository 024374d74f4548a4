#pragma once

#include <variant>

#include "kernels/stages/coefficients.hpp"
#include "kernels/stages/evaluate.hpp"
#include "kernels/stages/events.hpp"
#include "kernels/stages/integrate_photon.hpp"
#include "kernels/stages/lost_tail.hpp"
#include "kernels/stages/moments.hpp"
#include "kernels/stages/survey.hpp"
#include "kernels/stages/tally.hpp"
#include "kernels/stages/train.hpp"
#include "kernels/stages/weigh.hpp"

namespace sidis::kernels {

/// Every functor that a backend can launch. Each is plain data, with a call operator for any kind of lane.
using Stage = std::variant<
    // Trials
    PickCells, MapNonRadiative, MapRadiative, MapSoftPhoton, Contract, Weigh,
    // Surveys
    AskLostTail, WeighLostTail, AccumulateSurvey,
    // Training
    AccumulateTraining, RefineGrid,
    // Events
    Accept, LabelTrials, GatherEvents, BuildMomenta,
    // Asymmetries
    AccumulateMoments,
    // The caller's points
    EvaluateStructureFunctions, AskNonRadiative, AskRadiative, CollectCrossSections, EvaluateTheta, EvaluateH,
    AskPhotonNode, AddPhotonNode>;

}  // namespace sidis::kernels
