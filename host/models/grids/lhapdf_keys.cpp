#include "host/models/grids/lhapdf_keys.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <utility>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/grid_text.hpp"

namespace sidis::host {
namespace {

/// Published files have a few kilobytes, and a YAML tree takes hundreds of times the memory of its text.
constexpr std::size_t MAX_YAML_BYTES = std::size_t{1} << 20U;
/// Far beyond any real value or list. Through aliases, a short file could otherwise ask for gigabytes.
constexpr std::size_t MAX_KEY_CHARACTERS = 200, MAX_KEY_VALUES = 200;

/// Null for a key that is not needed.
std::optional<LhapdfKey>* key_named(LhapdfKeys& keys, std::string_view name) {
    for (auto const& [known, key] : {std::pair{"Format", &keys.format},
                                     {"ForcePositive", &keys.force_positive},
                                     {"Interpolator", &keys.interpolator},
                                     {"Extrapolator", &keys.extrapolator},
                                     {"Particle", &keys.particle},
                                     {"SetType", &keys.set_type},
                                     {"Flavors", &keys.flavors}}) {
        if (equal_ignoring_case(name, known)) return key;
    }
    return nullptr;
}

std::string_view without_last_breaks(std::string_view text) {
    return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

void add_key_value(LhapdfKey& key, std::string_view text) {
    text = trim(without_last_breaks(text.substr(0, MAX_KEY_CHARACTERS)));
    if (!text.empty()) key.values.emplace_back(text);
}

/// A null node for text that is not YAML.
YAML::Node load_yaml(std::string_view text) {
    if (text.size() > MAX_YAML_BYTES) return {};
    try {
        // yaml-cpp overlooks a quote that is never closed if the text ends in a line break.
        return YAML::Load(std::string(without_last_breaks(text)));
    } catch (YAML::Exception const&) {
        return {};
    }
}

/// To YAML, a last line `key:value` without a blank is all key.
bool is_plain_mapping(YAML::Node const& document) {
    return document.IsMap() && std::none_of(document.begin(), document.end(), [](auto const& entry) {
               return entry.second.IsNull() && entry.first.Scalar().find(':') < MAX_KEY_CHARACTERS;
           });
}

}  // namespace

void LhapdfKeys::read(NamedText const& file) {
    YAML::Node const document = load_yaml(file.text);
    if (!is_plain_mapping(document)) return read_lines(file);
    for (auto const& entry : document) {
        std::optional<LhapdfKey>* const held = key_named(*this, entry.first.Scalar());
        if (held == nullptr) continue;
        LhapdfKey key{.place = fmt::format("{}:{}", file.name, entry.first.Mark().line + 1)};
        YAML::Node const& given = entry.second;
        add_key_value(key, given.Scalar());
        std::size_t const items = given.IsSequence() ? std::min(given.size(), MAX_KEY_VALUES) : 0;
        for (std::size_t i = 0; i < items; ++i) add_key_value(key, given[i].Scalar());
        if (!key.values.empty()) *held = std::move(key);
    }
}

void LhapdfKeys::read_lines(NamedText const& file) {
    for (GridText text(file.text, file.name, "Correct the file."); text.next();) {
        std::string_view const line = text.line().substr(0, text.line().find('#'));
        std::size_t const colon = line.find(':');
        std::optional<LhapdfKey>* const held = key_named(*this, trim(line.substr(0, colon)));
        if (colon == std::string_view::npos || held == nullptr) continue;
        LhapdfKey key{.place = fmt::format("{}:{}", file.name, text.line_number())};
        add_key_value(key, unquote(trim(line.substr(colon + 1))));
        if (!key.values.empty()) *held = std::move(key);
    }
}

}  // namespace sidis::host
