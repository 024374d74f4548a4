#pragma once

#include <filesystem>

#include "host/events/event_writer.hpp"
#include "host/run/share.hpp"

namespace sidis::host {

/// What a writer must know before the first event of a share, which is that of `rank` in `shard`.
WriterSetup writer_setup(std::filesystem::path const& path, FileHeader const& header, Sampler& sampler,
                         Share const& share, Shard shard, Shard rank);

}  // namespace sidis::host
