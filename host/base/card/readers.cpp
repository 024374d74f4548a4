#include "host/base/card/readers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "host/base/text/text_file.hpp"

namespace sidis::host::readers {
namespace {

kernels::Bound read_bound(std::string_view text, Quantity quantity) {
    auto const ends = read_numbers(text, 2, quantity);
    if (ends[0] > ends[1]) throw BadValue("the minimum is above the maximum. Give the minimum first.");
    if (ends[0] == ends[1] && std::isinf(ends[0])) throw BadValue("nothing lies between these bounds.");
    return {ends[0], ends[1]};
}

/// An azimuth is sampled on its interval as given, so that must be no more than a turn.
kernels::Bound limit_azimuth(kernels::Bound bound) {
    if (std::isinf(bound.lo)) bound.lo = -180;
    if (std::isinf(bound.hi)) bound.hi = 180;
    if (bound.lo > bound.hi || bound.hi - bound.lo > 360 + 1e-9 || std::abs(bound.lo) > 720) {
        throw BadValue("give at most one turn, such as -180 180 or 0 360.");
    }
    return bound;
}

kernels::Bound limit_polar_angle(kernels::Bound bound, Variable const& angle) {
    if (bound.lo > 180) throw BadValue("a polar angle is from 0 to 180 degrees.");
    if (bound.hi < 0) {
        throw BadValue(fmt::format(
            "a polar angle is from 0 to 180 degrees. If this is a pseudorapidity, use {}.", eta_key(angle)));
    }
    return {std::max(bound.lo, 0.0), std::min(bound.hi, 180.0)};
}

constexpr char const* PERCENT_ADVICE = " For a percentage, write % after it.";

ValueReader measuring(Quantity quantity, ValueReader reader) {
    reader.quantity = quantity;
    return reader;
}

ValueReader whole_number(decltype(&read_integer) read, std::string values, std::int64_t least,
                         std::int64_t most, Store<std::int64_t> const& store) {
    return {std::move(values), [=](std::string_view text, Settings& settings) {
                std::int64_t const value = read(text, least, most);
                store(settings, value);
                return std::to_string(value);
            }};
}

}  // namespace

ValueReader real(std::string values, Quantity quantity, Range range, Store<double> const& store) {
    auto const read = [=](std::string_view text, Settings& settings) {
        double const value = read_numbers(text, 1, quantity)[0];
        if (value < range.least || value > range.most || (value == range.least && !range.includes_least)) {
            throw BadValue(fmt::format(
                "it is {}, and must be {} {:g} and at most {:g}.{}", standard_unit_phrase(quantity),
                range.includes_least ? "at least" : "above", range.least, range.most,
                quantity == Quantity::fraction && !names_unit(text) ? PERCENT_ADVICE : ""));
        }
        store(settings, value);
        return spell_numbers({value});
    };
    return measuring(quantity, {std::move(values), read});
}

ValueReader integer(std::string values, std::int64_t least, std::int64_t most,
                    Store<std::int64_t> const& store) {
    return whole_number(read_integer, std::move(values), least, most, store);
}

ValueReader count(std::string values, std::int64_t least, std::int64_t most,
                  Store<std::int64_t> const& store) {
    return whole_number(read_count, std::move(values), least, most, store);
}

ValueReader on_off(Store<bool> const& store) {
    return {"on, off", [=](std::string_view text, Settings& settings) {
                bool const on = read_switch(text);
                store(settings, on);
                return on ? "on" : "off";
            }};
}

ValueReader choice(std::vector<std::string_view> const& choices, Store<std::size_t> const& store) {
    return {list_choices(choices), [=](std::string_view text, Settings& settings) {
                std::size_t const index = read_choice(text, choices);
                store(settings, index);
                return spell_choice(choices[index]);
            }};
}

ValueReader path(std::string values, Store<std::filesystem::path const&> const& store) {
    return {std::move(values),
            [=](std::string_view text, Settings& settings) {
                std::filesystem::path const value = read_path(text);
                store(settings, value);
                return spell_path(value);
            },
            true};
}

ValueReader cut(Variable const& variable) {
    using Kind = Variable::Kind;
    char const* const everything = variable.kind == Kind::polar     ? "0 180"
                                   : variable.kind == Kind::azimuth ? "-180 180"
                                   : variable.kind == Kind::energy  ? "0 inf"
                                                                    : "-inf inf";
    auto const read = [everything, &variable](std::string_view text, Settings& settings) {
        kernels::Bound bound = read_bound(text, variable.quantity());
        if (variable.kind == Kind::polar) bound = limit_polar_angle(bound, variable);
        if (variable.kind == Kind::azimuth) bound = limit_azimuth(bound);

        std::string spelling = spell_numbers({bound.lo, bound.hi});
        if (spelling == everything || spelling == "-inf inf") return std::string();
        settings.cuts[variable.id] = {variable.from_typed(bound.lo), variable.from_typed(bound.hi)};
        return spelling;
    };
    std::string_view const unit = variable.typed_unit();
    return measuring(variable.quantity(),
                     {unit.empty() ? "MIN MAX" : fmt::format("MIN MAX ({})", unit), read});
}

ValueReader stored_variables() {
    auto const read = [](std::string_view text, Settings& settings) {
        std::string names(unquote(text)), spelling;
        std::ranges::replace(names, ',', ' ');
        auto& columns = settings.file.columns = {};
        if (equal_ignoring_case(trim(names), "none")) return spelling;
        for (std::string_view const name : split_words(names)) {
            Variable const* const variable = find_variable(name);
            if (variable == nullptr)
                throw BadValue(excerpt(name) + " is not a variable." + advice_on_variable(name));
            if (std::ranges::count(columns, variable->id) != 0) continue;
            columns.push_back(variable->id);
            append_listed(spelling, variable->name, " ");
        }
        return spelling;
    };
    return {"variables, or none", read};
}

ValueReader format_version() {
    return {"MAJOR.MINOR",
            [](std::string_view text, Settings&) { return spell_numbers(read_numbers(text, 1)); }};
}

ValueReader seed() {
    return {"integer, or any", [](std::string_view text, Settings& settings) {
                if (equal_ignoring_case(unquote(text), "any")) return std::string();
                using Limits = std::numeric_limits<std::int64_t>;
                settings.mc.seed = read_integer(text, Limits::min(), Limits::max());
                settings.mc.seed_given = true;
                return std::to_string(settings.mc.seed);
            }};
}

ValueReader flip(Store<double> const& store) {
    return {
        "on, off, or a share below 1", [=](std::string_view text, Settings& settings) {
            auto share = parse_real(unquote(text));
            if (unquote(text).ends_with('%')) share = read_numbers(text, 1, Quantity::fraction)[0];
            if (!share) share = read_switch(text) ? 0.5 : 0;
            if (*share < 0 || *share >= 1) {
                throw BadValue(
                    "a share is at least 0 and below 1. Write `on` for equal shares; to reverse every event, "
                    "change the sign of the polarisation.");
            }
            store(settings, *share);
            return *share == 0 ? "off" : spell_numbers({*share});
        }};
}

ValueReader target_spin() {
    auto const read = [](std::string_view text, Settings& settings) {
        auto const spin = read_numbers(text, 3, Quantity::fraction);
        double const length = std::hypot(std::hypot(spin[0], spin[1]), spin[2]);
        if (length > 1 + 1e-6) {  // leaves room for a rounded unit vector
            throw BadValue(fmt::format("its length is {:g}, but a polarisation is at most 1.{}", length,
                                       length > 2 && !names_unit(text) ? PERCENT_ADVICE : ""));
        }
        std::ranges::copy(spin, settings.beams.target_pol.begin());
        return spell_numbers(spin);
    };
    return measuring(Quantity::fraction, {"X Y Z", read});
}

ValueReader vertex_range() {
    auto const read = [](std::string_view text, Settings& settings) {
        kernels::Bound const bound = read_bound(text, Quantity::length);
        if (!std::isfinite(bound.hi - bound.lo)) throw BadValue("both ends of the target must be finite.");
        settings.beams.vertex_z = bound;
        return spell_numbers({bound.lo, bound.hi});
    };
    return measuring(Quantity::length, {"MIN MAX (cm)", read});
}

}  // namespace sidis::host::readers
