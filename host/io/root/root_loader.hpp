#pragma once

#include <filesystem>

#include "host/io/root/module/module.hpp"

namespace sidis::host {

/// Loads ROOT on the first call. Throws InputError, naming `file`, if there is none or ROOT would misread
/// that name.
root::Module const& root_module(std::filesystem::path const& file);

}  // namespace sidis::host
