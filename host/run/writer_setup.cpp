#include "host/run/writer_setup.hpp"

#include <algorithm>

#include "host/base/farm/allocation.hpp"
#include "host/engine/trials/engine.hpp"
#include "host/io/events/normalisation.hpp"
#include "host/run/forecast.hpp"

namespace sidis::host {

WriterSetup writer_setup(PartialFile const& file, FileHeader const& header, Sampler& sampler,
                         Share const& share, Shard shard, Shard rank) {
    Settings const& settings = sampler.settings();
    Format const format = output_format(share.file, settings.file.stream_format);
    RunOptions const& options = sampler.engine().options();
    WriterSetup setup = setup_from_card(file, {.header = header});
    double const events_of_luminosity =
        header.luminosity * INVERSE_NB_PER_INVERSE_FB *
        Weighting::of(header.params).mean_size(sampler.grid().last_pass).value;
    setup.expected_events = share.request.events.value_or(std::clamp(events_of_luminosity, 0.0, 1e18));
    describe_records(setup, settings, format, share.file);
    setup.threads = thread_count(options);
    setup.part = {shard, rank};

    add_warnings(setup.header.warnings, format_warnings(format, settings, setup));
    if (lists_particles(format)) {
        Forecast const forecast = forecast_run(sampler);
        setup.cross_section = forecast.cross_section;
        setup.weight_scale = weight_scale(settings.file.weight_unit, forecast.unit_weight);
        add_warnings(setup.header.warnings, forecast_warnings(forecast));
    }
    warn_of(setup.header.warnings, options);
    warn_of_unused_weight_unit(format, settings, options);
    return setup;
}

}  // namespace sidis::host
