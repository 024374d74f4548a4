#include <fmt/format.h>

#include <algorithm>

#include <sidis/typed_input.hpp>

#include "host/base/card/keys.hpp"
#include "host/base/card/variables.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

std::string_view last_part(std::string_view name) { return name.substr(name.rfind('.') + 1); }

/// Takes `start` off the front of `name`, in any letter case, if it is there.
void drop_start(std::string_view& name, std::string_view start) {
    if (equal_ignoring_case(name.substr(0, start.size()), start)) name.remove_prefix(start.size());
}

/// The variable of a key such as cut.theta_h, cut.x_min or W; or null.
Variable const* variable_cut_by(std::string_view name) {
    for (std::string_view const start : {"cut.", "cuts.", "cut_"}) drop_start(name, start);
    std::string_view const end = name.substr(name.size() - std::min<std::size_t>(name.size(), 3));
    if (equal_ignoring_case(end, "min") || equal_ignoring_case(end, "max")) {
        name.remove_suffix(3);
        if (name.ends_with('_') || name.ends_with('.')) name.remove_suffix(1);
    }
    Variable const* const variable = find_variable(name);
    return variable != nullptr ? variable : find_variable("lab." + std::string(name));
}

/// For a right last part under a wrong or missing prefix. Those of cuts are too short to tell.
std::string advice_on_prefix(std::string_view name) {
    std::vector<std::string> alike;
    for (Key const& key : key_table()) {
        if (!key.is_cut() && equal_ignoring_case(last_part(name), last_part(key.name)))
            alike.push_back(key.name);
    }
    return alike.size() == 1 ? fmt::format(" Did you mean {}?", alike[0]) : "";
}

}  // namespace

std::string advice_on_key(std::string_view name) {
    if (Variable const* const variable = variable_cut_by(name))
        return fmt::format(" Did you mean {}?", variable->cut_key());
    std::vector<std::string> names(key_table().size());
    std::ranges::transform(key_table(), names.begin(), &Key::name);
    std::string const slip = did_you_mean(name, names);
    return slip.empty() ? advice_on_prefix(name) : slip;
}

}  // namespace sidis::host
