#pragma once

#include <string_view>

#include <sidis/error.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Calls `load`, and starts any InputError's message with the card line that asked for it.
template <class Load>
auto cited(Settings const& settings, std::string_view key, Load const& load) {
    try {
        return load();
    } catch (InputError const& error) {
        throw InputError(settings.cite(key) + ": " + error.what());
    }
}

}  // namespace sidis::host
