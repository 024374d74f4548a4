#include "host/sampling/unweighter.hpp"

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
      copies_(launcher_.memory(), 1, engine.workers().tile()),
      slots_(launcher_.memory(), 1, engine.workers().tile()) {
    make_room(engine.workers().tile());
}

void Unweighter::make_room(std::size_t events) {
    using namespace kernels;
    bool const derived = has_quantity(layout_, col_sf) || has_quantity(layout_, col_momenta);
    launcher_.finish();
    accepted_ = {launcher_.memory(), 1, events};
    reals_ = {launcher_.memory(), derived ? event_quantities : copied_quantities, events};
    integers_ = {launcher_.memory(), integer_quantities, events};
}

std::size_t Unweighter::accept(std::size_t trials) {
    for (ChannelTrials const& channel : pipeline_.channels()) {
        bool const radiative = channel.grid.channel != kernels::non_radiative;
        launcher_.for_each(
            kernels::Accept{radiative ? rules_.rad : rules_.nrad, channel.columns, radiative ? 2.0 : 1.0,
                            static_cast<double>(channel.first_slot), copies_[0], slots_[0]},
            channel.count);
    }
    while (true) {
        std::size_t const events = launcher_.repeat(copies_[0], trials, accepted_[0], accepted_.capacity());
        if (events <= accepted_.capacity()) return events;
        make_room(events);
    }
}

std::size_t Unweighter::trials_up_to(std::size_t event) const {
    double offset = 0;
    launcher_.download(accepted_[0].from(event), {&offset, 1});
    launcher_.finish();
    return static_cast<std::size_t>(offset) + 1;
}

void Unweighter::deliver(std::size_t count, EventStore& events) {
    using namespace kernels;
    if (count == 0) return;
    if (labels_.with_nucleon || labels_.with_vertex || labels_.with_coordinates) {
        for (ChannelTrials const& channel : pipeline_.channels()) {
            labels_.trials = channel.trials;
            labels_.grid = channel.grid;
            labels_.out = channel.columns;
            launcher_.for_each(labels_, channel.count);
        }
    }
    std::uint64_t wanted = 0;
    for (EventColumn const& column : layout_) {
        if (column.quantity < copied_quantities) wanted |= std::uint64_t{1} << column.quantity;
    }
    Columns const trials = pipeline_.channels().front().columns;
    launcher_.for_each(GatherEvents{accepted_[0], slots_[0], trials, reals_.view(), integers_.view(), wanted},
                       count);

    Setup const& setup = engine_.space().setup;
    // In this order, as the first leaves its status in a column of the second.
    if (has_quantity(layout_, col_sf)) {
        launcher_.for_each(
            EvaluateStructureFunctions{engine_.model().for_printing(worker_), reals_.view(), setup.S}, count);
    }
    if (has_quantity(layout_, col_momenta)) launcher_.for_each(BuildMomenta{setup, reals_.view()}, count);
    events.append(launcher_, reals_.view(), integers_.view(), count);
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
