#pragma once

#include "host/io/events/file_header.hpp"
#include "host/io/root/module/module.hpp"
#include "host/io/root/root_stats.hpp"

/// sidisgen's `params/` and `stats/`, and our `provenance/` beside them.
namespace sidis::host {

inline constexpr char const* SIDISGEN = "sidisgen";

root::Objects to_root_objects(EventFileInfo const& info, RootStats const& stats);

/// Both throw std::out_of_range or std::bad_variant_access if the objects lack something.
FileHeader header_from(root::Objects const& objects);
/// Fills in the header, the statistics and `complete`.
EventFileInfo info_from(root::Objects const& objects);

}  // namespace sidis::host
