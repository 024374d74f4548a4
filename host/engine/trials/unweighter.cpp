#include "host/engine/trials/unweighter.hpp"

#include <algorithm>

namespace sidis::host {

Unweighter::Unweighter(Engine& engine, std::size_t worker, EventLayout const& layout,
                       kernels::AcceptanceRule const& rule, double w_max)
    : engine_(engine),
      worker_(worker),
      pipeline_(engine.pipeline(worker)),
      launcher_(pipeline_.launcher()),
      layout_(layout),
      rule_(rule),
      w_max_(w_max),
      variables_(stored_variables(engine.settings())),
      labels_(columns_in(
          layout, [](EventColumn const& column) { return column.filler() == kernels::Filler::labels; })),
      event_count_(launcher_, 1) {
    pipeline_.prepare({.columns = ColumnSet{kernels::Filler::accept}.add(labels_)});
    // An event takes from its trial whatever that has.
    columns_in(layout, [&](EventColumn const& column) {
        return pipeline_.columns().has(column.row);
    }).for_each([&](kernels::ColumnId column, int members) {
        gather_.copied[gather_.count++] = {column, members};
    });
}

std::size_t Unweighter::accept(std::size_t trials) {
    using namespace kernels;
    tickets_.require(launcher_.memory(), {col_ticket}, trials);
    launcher_.for_each(Accept{rule_, pipeline_.columns(), pipeline_.grid().sampled(), tickets_[col_ticket]},
                       pipeline_.all_trials());
    // Only overweights can make more events than trials.
    std::size_t events = trials;
    do {
        accepted_.require(launcher_.memory(), {col_listed}, events);
        launcher_.repeat(tickets_[col_ticket], trials, accepted_[col_listed].part(0, accepted_.capacity()),
                         event_count_.span());
        event_count_.fetch(launcher_);
        launcher_.finish();
        events = event_count_.fetched().front();
    } while (events > accepted_.capacity());
    return events;
}

void Unweighter::deliver(std::size_t count, EventStore& events) {
    if (count == 0) return;
    if (builds_in_place()) return build(events.extend(launcher_, count), count);
    if (count > on_device_.capacity()) on_device_ = {launcher_.memory(), layout_, with_room_to_grow(count)};
    build(on_device_.from(0), count);
    events.append(launcher_, on_device_.from(0), count);
}

void Unweighter::label_trials() const {
    if (labels_ == ColumnSet()) return;
    BeamSettings const& beams = engine_.settings().beams;
    launcher_.for_each(
        kernels::LabelTrials{pipeline_.weighing().trials, pipeline_.grid().sampled(), pipeline_.columns(),
                             beams.vertex_z.value_or(kernels::Bound{0, 0}), beams.raster_radius.value_or(0)},
        pipeline_.all_trials());
}

void Unweighter::build(EventColumns const& events, std::size_t count) {
    using namespace kernels;
    label_trials();
    gather_.slots = accepted_[col_listed];
    gather_.trials = pipeline_.columns();
    gather_.events = events.reals;
    gather_.integers = events.integers;
    launcher_.for_each(gather_, count);

    Setup const& setup = engine_.space().setup;
    if (events.reals.has(col_sf)) {
        launcher_.for_each(
            EvaluateStructureFunctions{engine_.model().for_printing(worker_), events.reals, setup.S}, count);
    }
    if (events.reals.has(col_p)) launcher_.for_each(BuildMomenta{setup, events.reals}, count);
    if (events.reals.has(col_variables))
        launcher_.for_each(StoreVariables{setup, variables_, events.reals}, count);
}

TrialSums Unweighter::run(kernels::RandomStream const& random, Batch const& batch, std::uint64_t most_events,
                          EventStore& events) {
    std::size_t const tile = engine_.workers().tile();
    events.clear();
    if (builds_in_place()) events.reserve(launcher_, batch.size);
    TrialSums sums;
    for (std::size_t done = 0; done < batch.size && events.size() < most_events; done += tile) {
        std::size_t const count = std::min(tile, batch.size - done);
        pipeline_.weigh({random, static_cast<double>(batch.first + done)}, count);
        std::size_t const accepted = accept(count);
        std::uint64_t const wanted = most_events - events.size();
        // The trials after the last event must stay out of the sums.
        pipeline_.start_tally(w_max_, accepted >= wanted ? accepted_[kernels::col_listed].part(wanted - 1, 1)
                                                         : kernels::Reals());
        deliver(std::min<std::uint64_t>(accepted, wanted), events);
        sums += pipeline_.finish_tally();
    }
    return sums;
}

}  // namespace sidis::host
