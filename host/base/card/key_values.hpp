#pragma once

#include <map>
#include <optional>
#include <string>

namespace sidis::host {

using KeyValues = std::map<std::string, std::string>;

/// The first key on which they differ. A missing phys.continuation counts as off.
std::optional<std::string> first_differing_key(KeyValues const& a, KeyValues const& b);
/// That key with its values, as "cut.x is '0.1 0.6' against unset".
std::optional<std::string> first_difference(KeyValues const& a, KeyValues const& b);

}  // namespace sidis::host
