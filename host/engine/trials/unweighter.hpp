#pragma once

#include "host/engine/trials/engine.hpp"
#include "host/engine/trials/event_store.hpp"

namespace sidis::host {

/// One worker's way from trials to events on the host.
class Unweighter {
public:
    Unweighter(Engine& engine, std::size_t worker, EventLayout const& layout,
               kernels::AcceptanceRule const& rule, double w_max);

    /// Replaces `events` by those of the batch. Once there are `most_events` it stops, at that event's trial.
    TrialSums run(kernels::RandomStream const& random, Batch const& batch, std::uint64_t most_events,
                  EventStore& events);

    /// The two steps after the pipeline has weighed a tile. The first waits for the number of events.
    std::size_t accept(std::size_t trials);
    void deliver(std::size_t count, EventStore& events);
    /// Between them, the slot of each event's trial.
    kernels::ConstReals accepted() const { return accepted_[kernels::col_listed]; }

private:
    bool builds_in_place() const { return launcher_.staging() == launcher_.memory(); }
    void label_trials() const;
    void build(EventColumns const& events, std::size_t count);

    Engine& engine_;
    std::size_t worker_;
    Pipeline& pipeline_;
    kernels::Launcher& launcher_;
    EventLayout const& layout_;
    kernels::AcceptanceRule rule_;
    double w_max_;
    kernels::VariableList variables_;
    ColumnSet labels_;
    kernels::GatherEvents gather_{};
    ColumnStore<double> tickets_, accepted_;
    kernels::Mirror<std::uint64_t> event_count_;
    EventBuffers on_device_;  ///< Empty if the stages run in the host's memory.
};

}  // namespace sidis::host
