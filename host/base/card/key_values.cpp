#include "host/base/card/key_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "host/base/card/settings.hpp"

namespace sidis::host {
namespace {

std::string shown_value(KeyValues const& values, std::string const& key) {
    if (auto const found = values.find(key); found != values.end()) return "'" + found->second + "'";
    return key == CONTINUATION_KEY ? "'off'" : "unset";
}

/// Above 0 for the keys that may follow from others, which then say more.
std::ptrdiff_t vagueness(std::string_view key) {
    constexpr std::array<std::string_view, 3> vaguest_first = {"model", CONTINUATION_KEY, "mc.rad.enable"};
    return vaguest_first.end() - std::ranges::find(vaguest_first, key);
}

}  // namespace

std::optional<std::string> first_differing_key(KeyValues const& a, KeyValues const& b) {
    std::optional<std::string> first;
    for (KeyValues const* side : {&a, &b}) {
        for (auto const& [key, value] : *side) {
            if (shown_value(a, key) == shown_value(b, key)) continue;
            if (!first || vagueness(key) < vagueness(*first)) first = key;
        }
    }
    return first;
}

std::optional<std::string> first_difference(KeyValues const& a, KeyValues const& b) {
    auto const key = first_differing_key(a, b);
    if (!key) return std::nullopt;
    return fmt::format("{} is {} against {}", *key, shown_value(a, *key), shown_value(b, *key));
}

}  // namespace sidis::host
