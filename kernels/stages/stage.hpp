#pragma once

#include <variant>

#include "kernels/stages/channel_table.hpp"
#include "kernels/stages/coefficients.hpp"
#include "kernels/stages/evaluate.hpp"
#include "kernels/stages/events.hpp"
#include "kernels/stages/integrate_photon.hpp"
#include "kernels/stages/lost_tail.hpp"
#include "kernels/stages/moments.hpp"
#include "kernels/stages/survey.hpp"
#include "kernels/stages/tally.hpp"
#include "kernels/stages/train.hpp"
#include "kernels/stages/variables.hpp"

namespace sidis::kernels {

/// The most bytes that every GPU takes as the parameters of a kernel, less the launch's own.
inline constexpr std::size_t largest_stage = 4000;

/// A stage is plain data that can be copied to a device, with a call operator for a lane.
template <class Functor>
concept StageFunctor = std::is_trivially_copyable_v<Functor> && sizeof(Functor) <=
                       largest_stage&& std::invocable<Functor const&, OneLane<SerialPlatform> const&>;

template <StageFunctor... Functors>
struct StageList {
    using Variant = std::variant<Functors...>;

    /// The list with a channel's map, unless it is there.
    template <StageFunctor Map>
    auto operator+(ChannelRow<Map> const&) const
        -> std::conditional_t<(std::same_as<Map, Functors> || ...), StageList, StageList<Functors..., Map>>;
};

using CommonStages = StageList<
    // Trials
    PickCells, MapSoftPhoton, Contract, Weigh,
    // Surveys
    AskLostTail, WeighLostTail, AccumulateSurvey,
    // Training
    AccumulateTraining, RefineGrid,
    // Events
    Accept, LabelTrials, GatherEvents, BuildMomenta, StoreVariables,
    // Bins
    LocateBins, AccumulateMoments,
    // The caller's points
    EvaluateStructureFunctions, AskNonRadiative, AskRadiative, CollectCrossSections, EvaluateTheta, EvaluateH,
    AskPhotonNode, AddPhotonNode,
    // The exclusive tail
    ContractExclusive, AskExclusive, CollectExclusive, AskExclusiveNode>;

template <class... Rows>
auto with_maps_of(std::tuple<Rows...> const&) -> decltype((CommonStages() + ... + std::declval<Rows>()));

/// Every functor that a backend can launch: those above, and the maps of the table of channels.
using Stage = decltype(with_maps_of(channel_rows()))::Variant;

}  // namespace sidis::kernels
