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
      labels_{.with_nucleon = has_quantity(layout, kernels::col_nucleon),
              .with_vertex = has_quantity(layout, kernels::col_vertex),
              .with_coordinates = has_quantity(layout, kernels::col_coordinates),
              .vertex_z = engine.settings().beams.vertex_z.value_or(kernels::Bound{0, 0}),
              .raster_radius = engine.settings().beams.raster_radius.value_or(0)},
      tickets_(launcher_.memory(), 1, engine.workers().tile()) {
    make_room(engine.workers().tile());
}

void Unweighter::make_room(std::size_t events) {
    launcher_.finish();
    accepted_ = {launcher_.memory(), 1, events};
    if (engine_.workers().on_gpu()) on_device_ = {launcher_.memory(), layout_, events};
}

std::size_t Unweighter::accept(std::size_t trials) {
    for (ChannelTrials const& channel : pipeline_.channels()) {
        bool const radiative = channel.grid.channel != kernels::non_radiative;
        launcher_.for_each(
            kernels::Accept{radiative ? rules_.rad : rules_.nrad, channel.columns, radiative ? 2.0 : 1.0,
                            static_cast<double>(channel.first_slot), tickets_[0]},
            channel.count);
    }
    while (true) {
        std::size_t const events = launcher_.repeat(tickets_[0], trials, accepted_[0], accepted_.capacity());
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
    return whole_number(pipeline_.columns()[kernels::col_offset], whole_number(accepted_[0], event)) + 1;
}

void Unweighter::deliver(std::size_t count, EventStore& events) {
    if (count == 0) return;
    if (!engine_.workers().on_gpu()) return build(events.extend(launcher_, count), count);
    build(on_device_.from(0), count);
    events.append(launcher_, on_device_.from(0), count);
}

void Unweighter::build(EventColumns const& events, std::size_t count) {
    using namespace kernels;
    if (labels_.with_nucleon || labels_.with_vertex || labels_.with_coordinates) {
        for (ChannelTrials const& channel : pipeline_.channels()) {
            labels_.trials = channel.trials;
            labels_.grid = channel.grid;
            labels_.out = channel.columns;
            launcher_.for_each(labels_, channel.count);
        }
    }
    GatherEvents gather{accepted_[0], pipeline_.columns(), events.reals, events.integers};
    for (EventColumn const& column : layout_) {
        if (column.quantity < copied_quantities) gather.wanted[gather.wanted_count++] = column.quantity;
    }
    launcher_.for_each(gather, count);

    Setup const& setup = engine_.space().setup;
    // In this order, as the first leaves its status in a column of the second.
    if (has_quantity(layout_, col_sf)) {
        launcher_.for_each(
            EvaluateStructureFunctions{engine_.model().for_printing(worker_), events.reals, setup.S}, count);
    }
    if (has_quantity(layout_, col_momenta)) launcher_.for_each(BuildMomenta{setup, events.reals}, count);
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
