#pragma once

#include "host/engine/trials/engine.hpp"
#include "host/engine/trials/event_store.hpp"

namespace sidis::host {

/// How weights become events, for every type of trial.
struct AcceptanceRules {
    kernels::AcceptanceRule rule;
    double w_max;
    /// Added to the rule's `least_weight`.
    ByEventType<double> rej_scales{};
};

/// One worker's way from trials to events on the host.
class Unweighter {
public:
    Unweighter(Engine& engine, std::size_t worker, EventLayout const& layout, AcceptanceRules const& rules);

    /// Replaces `events` by those of the batch. Once there are `most_events` it stops, at that event's trial.
    TrialSums run(kernels::RandomStream const& random, Batch const& batch, std::uint64_t most_events,
                  EventStore& events);

    /// The two steps after the pipeline has weighed a tile. The first returns the number of events.
    std::size_t accept(std::size_t trials);
    void deliver(std::size_t count, EventStore& events);

private:
    std::size_t trials_up_to(std::size_t event) const;
    void label_trials() const;
    void build(EventColumns const& events, std::size_t count);
    void make_room(std::size_t events);

    Engine& engine_;
    std::size_t worker_;
    Pipeline& pipeline_;
    kernels::Launcher& launcher_;
    EventLayout const& layout_;
    AcceptanceRules rules_;
    kernels::VariableList variables_;
    ColumnSet labels_;
    kernels::GatherEvents gather_{};
    ColumnStore<double> tickets_, accepted_;
    EventBuffers on_device_;  ///< Empty on a CPU.
};

}  // namespace sidis::host
