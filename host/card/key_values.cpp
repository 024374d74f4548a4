#include "host/card/key_values.hpp"

#include <fmt/core.h>

namespace sidis::host {

std::optional<std::string> first_difference(KeyValues const& a, KeyValues const& b) {
    auto const shown = [](KeyValues const& values, std::string const& key) {
        auto const found = values.find(key);
        return found == values.end() ? "unset" : "'" + found->second + "'";
    };
    std::optional<std::string> difference;
    for (KeyValues const* side : {&a, &b}) {
        for (auto const& [key, value] : *side) {
            if (shown(a, key) == shown(b, key)) continue;
            if (difference && key == "model") continue;
            difference = fmt::format("{} is {} against {}", key, shown(a, key), shown(b, key));
            // These may follow from other keys, which then say more.
            if (key != "model" && key != "mc.rad.enable") return difference;
        }
    }
    return difference;
}

}  // namespace sidis::host
