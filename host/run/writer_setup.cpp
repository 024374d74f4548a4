#include "host/run/writer_setup.hpp"

#include <algorithm>

namespace sidis::host {

WriterSetup writer_setup(std::filesystem::path const& path, FileHeader const& header, Sampler& sampler,
                         Share const& share, Shard /*shard*/, Shard /*rank*/) {
    constexpr double inverse_nb_per_inverse_fb = 1e6;
    WriterSetup setup = setup_from_card(path, {.header = header, .statistics = sampler.grid().last_pass});
    double const events_of_luminosity =
        header.luminosity * inverse_nb_per_inverse_fb * setup.cross_section.value;
    setup.expected_events = share.request.events.value_or(std::clamp(events_of_luminosity, 0.0, 1e18));
    setup.beams = sampler.settings().beams;
    return setup;
}

}  // namespace sidis::host
