#pragma once

#include "host/io/events/event_writer.hpp"
#include "host/run/share.hpp"

namespace sidis::host {

/// What a writer must know before the first event of a share, which is that of `rank` in `shard`. Its
/// warnings join those of the sampler.
WriterSetup writer_setup(PartialFile const& file, FileHeader const& header, Sampler& sampler,
                         Share const& share, Shard shard, Shard rank);

}  // namespace sidis::host
