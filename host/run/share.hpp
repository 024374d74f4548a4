#pragma once

#include <filesystem>
#include <string>

#include <sidis/production.hpp>

#include "host/base/card/settings.hpp"
#include "host/tasks/sampling/sampler.hpp"

namespace sidis::host {

/// One process's part of a run: a rank of a shard. A rank is given like a shard, as an index and a count.
struct Share {
    GenerationRequest request;
    std::string part;  ///< See FileHeader::part.
    std::filesystem::path shard_file;
    std::filesystem::path file;  ///< The shard's, or with several ranks NAME.rankR.EXTENSION.
};

/// Throws InputError for a shard that does not exist or would get no events.
Share share_of(Settings const& settings, Shard shard, Shard rank);

}  // namespace sidis::host
