#pragma once

#include <array>
#include <string>
#include <vector>

#include "host/io/events/file_header.hpp"
#include "host/io/events/particle_record.hpp"

/// What HepMC3's text and its tree have in common.
namespace sidis::host::hepmc3 {

inline constexpr char const* WEIGHT_NAME = "Default";
inline constexpr char const* CROSS_SECTION_NAME = "GenCrossSection";

int status(Particle const& particle);
/// In mm, from cm.
inline std::array<double, 3> in_mm(std::array<double, 3> const& cm) {
    return {cm[0] * 10, cm[1] * 10, cm[2] * 10};
}

/// The name, version and description.
std::array<std::string, 3> tool(FileHeader const& header);
KeyValues run_attributes(FileHeader const& header, Warnings const& warnings);

/// The attribute of an event, from nb. The counts are unknown without `run`.
std::string cross_section_text(Estimate const& nb, RunStatistics const* run = nullptr);

struct IntegerAttribute {
    char const* name;
    std::span<std::int32_t const> values;
};
/// The events' other attributes, sorted by name.
std::vector<IntegerAttribute> integer_attributes(EventBatch const& batch);

}  // namespace sidis::host::hepmc3
