#include "host/engine/trials/unweighter.hpp"

#include <algorithm>

namespace sidis::host {

Unweighter::Unweighter(Engine& engine, std::size_t worker, EventLayout const& layout,
                       AcceptanceRules const& rules)
    : engine_(engine),
      worker_(worker),
      pipeline_(engine.pipeline(worker)),
      launcher_(pipeline_.launcher()),
      layout_(layout),
      rules_(rules),
      variables_(stored_variables(engine.settings())),
      labels_(columns_in(
          layout, [](EventColumn const& column) { return column.filler() == kernels::Filler::labels; })),
      tickets_(launcher_.memory(), {kernels::col_ticket}, engine.workers().tile()) {
    pipeline_.prepare({.columns = ColumnSet{kernels::Filler::accept}.add(labels_)});
    // An event takes from its trial whatever that has.
    columns_in(layout, [&](EventColumn const& column) {
        return pipeline_.columns().has(column.row);
    }).for_each([&](kernels::ColumnId column, int members) {
        gather_.copied[gather_.count++] = {column, members};
    });
    make_room(engine.workers().tile());
}

void Unweighter::make_room(std::size_t events) {
    launcher_.finish();
    accepted_ = {launcher_.memory(), {kernels::col_listed}, events};
    if (engine_.workers().on_gpu()) on_device_ = {launcher_.memory(), layout_, events};
}

std::size_t Unweighter::accept(std::size_t trials) {
    for (ChannelTrials const& weighed : pipeline_.channels()) {
        EventType const& type = weighed.channel.type;
        kernels::AcceptanceRule rule = rules_.rule;
        rule.least_weight += rules_.rej_scales[type];
        launcher_.for_each(
            kernels::Accept{rule, weighed.columns, static_cast<double>(type.code),
                            static_cast<double>(weighed.first_slot), tickets_[kernels::col_ticket]},
            weighed.count);
    }
    while (true) {
        std::size_t const events = launcher_.repeat(tickets_[kernels::col_ticket], trials,
                                                    accepted_[kernels::col_listed], accepted_.capacity());
        if (events <= accepted_.capacity()) return events;
        make_room(events);
    }
}

std::size_t Unweighter::trials_up_to(std::size_t event) const {
    auto const whole_number = [&](kernels::ConstReals column, std::size_t at) {
        double value = 0;
        launcher_.download(column.from(at), {&value, 1});
        launcher_.finish();
        return static_cast<std::size_t>(value);
    };
    return whole_number(pipeline_.columns()[kernels::col_offset],
                        whole_number(accepted_[kernels::col_listed], event)) +
           1;
}

void Unweighter::deliver(std::size_t count, EventStore& events) {
    if (count == 0) return;
    if (!engine_.workers().on_gpu()) return build(events.extend(launcher_, count), count);
    build(on_device_.from(0), count);
    events.append(launcher_, on_device_.from(0), count);
}

void Unweighter::label_trials() const {
    if (labels_ == ColumnSet()) return;
    BeamSettings const& beams = engine_.settings().beams;
    for (ChannelTrials const& weighed : pipeline_.channels()) {
        launcher_.for_each(
            kernels::LabelTrials{weighed.trials, weighed.grid, weighed.channel.row, weighed.columns,
                                 beams.vertex_z.value_or(kernels::Bound{0, 0}),
                                 beams.raster_radius.value_or(0)},
            weighed.count);
    }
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
    events.reserve(launcher_, batch.size);
    TrialSums sums;
    for (std::size_t done = 0; done < batch.size && events.size() < most_events; done += tile) {
        kernels::Trials const trials{random, static_cast<double>(batch.first + done)};
        std::size_t const count = std::min(tile, batch.size - done);
        pipeline_.weigh(trials, count);
        std::size_t accepted = accept(count);
        if (std::uint64_t const wanted = most_events - events.size(); accepted >= wanted) {
            // Weighed again without the trials after the last event, which must stay out of the sums.
            std::size_t const needed = trials_up_to(wanted - 1);
            pipeline_.weigh(trials, needed);
            accept(needed);
            accepted = wanted;
        }
        sums += pipeline_.tally(rules_.w_max);
        deliver(accepted, events);
    }
    launcher_.finish();
    return sums;
}

}  // namespace sidis::host
