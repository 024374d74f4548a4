#include "host/io/hepmc3/hepmc3_content.hpp"

#include <fmt/format.h>

#include "host/io/events/normalisation.hpp"

namespace sidis::host::hepmc3 {

int status(Particle const& particle) {
    if (particle.incoming()) return 4;
    if (particle.is_virtual()) return 13;  // by which eic-smear knows an exchanged photon
    return particle.tracked() ? 1 : 3;
}

std::array<std::string, 3> tool(FileHeader const& header) {
    std::size_t const space = header.program.find(' ');
    return {header.program.substr(0, space), header.program.substr(space + 1),
            "Polarised SIDIS with QED radiative corrections"};
}

KeyValues run_attributes(FileHeader const& header, Warnings const& warnings) {
    KeyValues attributes = header.params;
    for (auto const& [name, range] : header.limits)
        attributes["limits." + name] = fmt::format("{} {}", range[0], range[1]);
    attributes["warnings"] = as_lines(warnings);
    return attributes;
}

std::string cross_section_text(Estimate const& nb, RunStatistics const* run) {
    return fmt::format("{:.8e} {:.8e} {}", nb.value * NB_TO_PB, nb.error * NB_TO_PB,
                       run == nullptr ? "-1 -1" : fmt::format("{} {}", run->events, run->trials()));
}

std::vector<IntegerAttribute> integer_attributes(EventBatch const& batch) {
    std::vector<IntegerAttribute> attributes;
    auto const add = [&](char const* name, char const* column) {
        if (batch.has(column)) attributes.push_back({name, batch.integers(column)});
    };
    add("beam_spin", "beam_spin");
    add("signal_process_id", "type");
    add("target_spin", "target_spin");
    return attributes;
}

}  // namespace sidis::host::hepmc3
