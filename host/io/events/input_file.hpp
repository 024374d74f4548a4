#pragma once

#include <filesystem>
#include <string_view>

#include <sidis/error.hpp>

namespace sidis::host {

/// A file that cannot be read back, as opposed to a sound one that does not suit.
class DamagedFile : public InputError {
public:
    DamagedFile(std::filesystem::path const& path, std::string_view cause);
};

enum class Container { hdf5, root };

/// Goes by content, not by name. Throws InputError for a file that is missing, unreadable or neither.
Container container_of(std::filesystem::path const& path);

}  // namespace sidis::host
