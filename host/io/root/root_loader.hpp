#pragma once

#include <filesystem>

#include "host/io/root/module/module.hpp"

namespace sidis::host {

/// Loads ROOT on the first call. Throws InputError, naming `file`, if there is none or ROOT would misread
/// that name.
root::Module const& root_module(std::filesystem::path const& file);

inline constexpr char const* ADVICE_ON_ROOM = "Check the free space and the quota.";

/// Gives `work` the module, and names the file in failures.
void writing_root(std::filesystem::path const& path, std::function<void(root::Module const&)> const& work);

/// One that ROOT cannot take for a URL.
inline std::string name_for_root(std::filesystem::path const& path) { return absolute(path).string(); }

}  // namespace sidis::host
