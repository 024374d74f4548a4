#pragma once

#include <optional>
#include <string>

#include <sidis/options.hpp>
#include <sidis/particles.hpp>

#include "host/models/grids/lhapdf.hpp"

namespace sidis::host {

/// Where an LHAPDF set stands in a card.
struct LhapdfRole {
    std::string citation;                ///< Starts the messages.
    std::optional<part::Hadron> hadron;  ///< Of a fragmentation set. Without one it is for the proton's f1.
};

/// Warns of keys that are not followed, of a set that is for something else, and of missing flavours. None is
/// an error, since published sets are mislabelled too.
void warn_of_content(LhapdfMember const& member, LhapdfRole const& role, RunOptions const& options);

}  // namespace sidis::host
