#pragma once

#include "host/io/events/file_header.hpp"

namespace sidis::host {

/// What a merge of these files holds, with the files of their events as its sources. Throws InputError for
/// other physics or columns, and for a random stream that two of them share.
EventFileInfo pool(std::vector<EventFileInfo> const& inputs, std::filesystem::path const& output);

}  // namespace sidis::host
