#include "host/tasks/points/point_doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include <sidis/constants.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// Relative, and in radians for an angle. It lets through x and y that are rounded to three digits.
constexpr double REDUNDANT_TOLERANCE = 0.01;

/// Half a unit of the last decimal. A whole number is taken as exact.
double rounding_of(std::string_view cell) {
    std::size_t const point = cell.find('.');
    if (point == std::string_view::npos || cell.find_first_of("eEdD") != std::string_view::npos) return 0;
    return 0.5 * std::pow(10.0, -static_cast<double>(cell.size() - point - 1));
}

bool contradicts(PointColumn const& column, std::string_view cell, double expected) {
    auto const written = parse_real(cell);
    if (!written || !std::isfinite(expected)) return false;
    bool const angle = column.variable->quantity() == Quantity::angle;
    double const difference =
        angle ? std::remainder(*written - expected, column.to_written(2 * PI)) : *written - expected;
    double const scale = angle ? column.to_written(1) : std::abs(expected);
    return std::abs(difference) > REDUNDANT_TOLERANCE * scale + rounding_of(cell);
}

/// How a variable follows from the columns that are read.
struct Derivation {
    std::string from;
    std::function<double(std::size_t row)> value;
};

std::optional<Derivation> derivation_of(std::string_view base, ReadPoints const& points) {
    auto const& sources = points.plan.sources;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (sources[i].variable->base().name != base) continue;
        return Derivation{std::string(sources[i].name),
                          [&points, i](std::size_t row) { return points.rows.numbers[i][row]; }};
    }
    auto const index =
        static_cast<std::size_t>(std::ranges::find(LEPTON_VARIABLES, base) - LEPTON_VARIABLES.begin());
    if (index == LEPTON_VARIABLES.size()) return std::nullopt;
    return Derivation{fmt::format("{} and {}", sources[0].name, sources[1].name),
                      [&points, index](std::size_t row) { return points.lepton_point(row)[index]; }};
}

std::string doubt_about_redundant(PointColumn const& column, TextColumn const& cells,
                                  ReadPoints const& points) {
    // Z beside z is a thing of its own.
    if (column.name.size() == 1 && column.name != column.variable->name) return {};
    auto const derived = derivation_of(column.variable->base().name, points);
    if (!derived) return {};
    LineList lines;
    std::string example;
    for (std::size_t row = 0; row < cells.size(); ++row) {
        double const expected = column.to_written(derived->value(row));
        if (!contradicts(column, cells[row], expected)) continue;
        if (lines.empty()) example = fmt::format("{} where {:.4g} follows", excerpt(cells[row]), expected);
        lines.add(points.rows.lines[row]);
    }
    if (lines.empty()) return {};
    return fmt::format(
        "{0} contradicts {1}, as in {2}: {3}. The results are for {1}. Check the card's beam, or remove the "
        "column "
        "that is wrong.",
        column.name, derived->from, example, lines.text());
}

std::string doubt_about_angle_unit(PointColumn const& column, std::vector<double> const& radians) {
    constexpr double turn = 2 * PI + 0.1;
    if (column.variable->quantity() != Quantity::angle) return {};
    auto const beyond = [&](double most) {
        return std::ranges::any_of(radians, [&](double angle) { return std::abs(angle) > most; });
    };
    if (column.unit == 1 && beyond(turn)) {
        return fmt::format(
            "some angles are beyond 2 pi. They are read as radians, not degrees. For degrees, name the "
            "column {}_deg.",
            column.variable->name);
    }
    auto const is_fractional = [&](double angle) {
        return std::abs(std::remainder(column.to_written(angle), 1)) > 1e-9;
    };
    if (column.unit == 1 || beyond(column.to_base(turn)) || std::ranges::none_of(radians, is_fractional))
        return {};
    return fmt::format("{} stays within 2 pi, which looks like radians. For radians, name the column {}.",
                       column.name, column.variable->name);
}

std::string doubt_about_encoding(std::vector<TextColumn> const& columns) {
    auto const damaged = std::ranges::find_if(columns, [](TextColumn const& column) {
        return column.text.find(UNKNOWN_CHARACTER) != std::string::npos ||
               column.name.find(UNKNOWN_CHARACTER) != std::string::npos;
    });
    if (damaged == columns.end()) return {};
    return fmt::format(
        "the column {} has characters of an unknown code page, which are lost. Save the table as UTF-8.",
        excerpt(damaged->name));
}

}  // namespace

Warnings doubts_about(ReadPoints const& points, std::string const& name) {
    Warnings warnings;
    auto const warn = [&](std::string const& doubt) {
        if (!doubt.empty()) warnings.push_back(name + ": " + doubt);
    };
    PointPlan const& plan = points.plan;
    if (plan.photon_in_part) warn("rad and rad_f are left out, since they need all of tau, phi_k and R.");
    for (std::size_t i = 0; i < plan.sources.size(); ++i)
        warn(doubt_about_angle_unit(plan.sources[i], points.rows.numbers[i]));
    for (std::size_t i = 0; i < points.rows.texts.size(); ++i) {
        std::size_t const cell = points.selection.texts[i];
        auto const column = std::ranges::find(plan.columns.all(), cell, &PointColumn::cell);
        if (column != plan.columns.all().end() && std::ranges::count(points.selection.numbers, cell) == 0)
            warn(doubt_about_redundant(*column, points.rows.texts[i], points));
    }
    warn(doubt_about_encoding(points.rows.texts));
    return warnings;
}

}  // namespace sidis::host
