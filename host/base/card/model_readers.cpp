#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <sidis/typed_input.hpp>

#include "host/base/card/readers.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host::readers {
namespace {

using Selection = std::bitset<sf::COUNT>;

constexpr std::array<std::string_view, 5> BASE_NAMES = {"prokudin", "toy", "test", "plugin", "table"};

struct Filter {
    std::string name;
    Selection keeps;
};

/// Polarisation filters are a beam letter and a target letter; p is l and t, and x is any.
Selection polarised_part(char beam, char target) {
    auto const matches = [](char filter, char letter) {
        return filter == 'x' || (filter == 'p' && letter != 'U') || filter - 'a' == letter - 'A';
    };
    Selection keeps;
    for (std::size_t i = 0; i < sf::COUNT; ++i) {
        keeps[i] = matches(beam, sf::NAMES[i][2]) && matches(target, sf::NAMES[i][3]);
    }
    return keeps;
}

std::vector<Filter> all_filters() {
    Selection leading;
    for (sf::Index const i :
         {sf::F_UUT, sf::F_UU_cos_2phih, sf::F_UL_sin_2phih, sf::F_UTT_sin_phih_m_phis,
          sf::F_UT_sin_3phih_m_phis, sf::F_UT_sin_phih_p_phis, sf::F_LL, sf::F_LT_cos_phih_m_phis}) {
        leading.set(i);
    }
    std::vector<Filter> filters = {{"leading", leading}, {"subleading", ~leading}};
    for (char const beam : {'u', 'l', 'x'}) {
        for (char const target : {'u', 'l', 't', 'p', 'x'})
            filters.push_back({{beam, target}, polarised_part(beam, target)});
    }
    for (std::size_t i = 0; i < sf::COUNT; ++i)
        filters.push_back({fmt::format("select{}", i), Selection().set(i)});
    return filters;
}

/// The fewest filters that leave `selected`, each followed by a space. Two are always enough.
std::string spell_filters(Selection selected, std::vector<Filter> const& filters) {
    if (selected.all()) return {};
    if (auto const one = std::ranges::find(filters, selected, &Filter::keeps); one != filters.end())
        return one->name + " ";
    for (Filter const& first : filters) {
        for (Filter const& second : filters) {
            if ((first.keeps & second.keeps) == selected) return first.name + " " + second.name + " ";
        }
    }
    throw std::logic_error("no filters give the selection " + selected.to_string());
}

std::string read_sf_set(std::string_view text, Settings& settings) {
    auto words = split_words(unquote(text));
    std::string_view const last = words.empty() ? "" : words.back();
    auto const base =
        std::ranges::find_if(BASE_NAMES, [&](auto known) { return equal_ignoring_case(known, last); });
    if (base == BASE_NAMES.end()) {
        std::string const rule = "the last word must be prokudin, toy, test, plugin or table.";
        std::string const slip = did_you_mean(last, {BASE_NAMES.begin(), BASE_NAMES.end()});
        if (!slip.empty()) throw BadValue(rule + slip);
        throw BadValue(
            fmt::format("{} If {} is a class that "
                        "sidisgen loads through a ROOT dictionary, build it as a plug-in, and write "
                        "`phys.sf_set plugin` and `phys.sf_plugin PATH`.",
                        rule, excerpt(last)));
    }
    words.pop_back();

    std::vector<Filter> const filters = all_filters();
    Selection selected = ~Selection();
    for (std::string_view const word : words) {
        auto const filter =
            std::ranges::find_if(filters, [&](Filter const& f) { return equal_ignoring_case(f.name, word); });
        if (filter == filters.end()) {
            throw BadValue(
                fmt::format("{} is not a filter. They are leading, subleading, select0 to select17, and a "
                            "beam letter (u, l, x) with a target letter (u, l, t, p, x).{}",
                            excerpt(word), did_you_mean(word, {"leading", "subleading"})));
        }
        selected &= filter->keeps;
    }
    if (selected.none())
        throw BadValue("no structure function passes all of these filters. Filters intersect.");

    settings.model.base = static_cast<ModelSettings::Base>(base - BASE_NAMES.begin());
    settings.model.selected = selected;
    return spell_filters(selected, filters) + std::string(*base);
}

std::string read_legacy(std::string_view text, Settings& settings) {
    std::vector<std::string_view> const names = {"tables", "longitudinal_sign", "running_alpha", "all",
                                                 "none off"};
    PhysicsSettings& physics = settings.physics;
    std::array const switches = {&physics.legacy_tables, &physics.legacy_longitudinal_sign,
                                 &physics.legacy_running_alpha};
    std::string list(unquote(text));
    std::ranges::replace(list, ',', ' ');
    std::vector<bool> named(names.size());
    for (std::string_view const word : split_words(list)) named[read_choice(word, names)] = true;
    if (named.back() && split_words(list).size() > 1) throw BadValue("`none` must stand alone.");

    std::string spelling;
    for (std::size_t i = 0; i < switches.size(); ++i) {
        *switches[i] = named[i] || named[switches.size()];
        if (*switches[i]) append_listed(spelling, names[i], " ");
    }
    return spelling.empty() ? "none" : spelling;
}

}  // namespace

std::string name(ModelSettings::Base base) {
    return std::string(BASE_NAMES.at(static_cast<std::size_t>(base)));
}

ValueReader sf_set() { return {"[FILTER...] prokudin, toy, test, plugin or table", read_sf_set}; }

ValueReader exclusive_model() {
    return choice({"off none no", "toy", "builtin built-in on yes", "table"},
                  [](Settings& s, std::size_t i) { s.physics.exclusive = static_cast<ExclusiveModel>(i); });
}

ValueReader legacy() { return {"any of tables, longitudinal_sign, running_alpha; all; none", read_legacy}; }

ValueReader lhapdf(Store<LhapdfChoice const&> const& store) {
    return {"SET [MEMBER]",
            [=](std::string_view text, Settings& settings) {
                LhapdfChoice chosen;
                auto const words = split_words(text);
                if (words.size() > 1 && parse_real(words.back())) {
                    chosen.member = static_cast<int>(read_integer(words.back(), 0, 9999));
                    text = trim(text.substr(0, text.size() - words.back().size()));
                }
                chosen.set = read_path(text);
                store(settings, chosen);
                return fmt::format("{} {}", spell_path(chosen.set), chosen.member.value_or(0));
            },
            true};
}

ValueReader peak(sf::set::Peak sf::set::ProkudinParameters::*field) {
    return {"NORM A B", [=](std::string_view text, Settings& settings) {
                auto const numbers = read_numbers(text, 3);
                sf::set::Peak const shape{numbers[0], numbers[1], numbers[2]};
                if (std::abs(shape.norm) > 1e6 || std::min(shape.a, shape.b) < 0 ||
                    std::max(shape.a, shape.b) > 50) {
                    throw BadValue("the norm must be from -1e6 to 1e6, and the powers A and B from 0 to 50.");
                }
                settings.model.parameters.*field = shape;
                return spell_numbers(numbers);
            }};
}

}  // namespace sidis::host::readers
