#include "host/tasks/points/point_columns.hpp"

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// In a table w is more often a weight and Q a charge, and r stands for R.
Variable const* variable_of_column(std::string_view name) {
    if (name == "w" || equal_ignoring_case(name, "Q")) return nullptr;
    std::string joined(name == "r" ? "R" : name);
    std::ranges::replace(joined, ' ', '_');
    return find_variable(joined);
}

std::optional<PointColumn> point_column(std::size_t cell, std::string_view name) {
    if (Variable const* const variable = variable_of_column(name)) return PointColumn{cell, name, variable};

    std::size_t const bracket = name.find_first_of("([");
    std::size_t const end = bracket != std::string_view::npos ? bracket : name.find_last_of("_ ");
    if (end == std::string_view::npos) return std::nullopt;
    Variable const* const variable = variable_of_column(trim(name.substr(0, end)));
    if (variable == nullptr) return std::nullopt;
    auto const unit = find_unit(name.substr(end == bracket ? end : end + 1));
    if (!unit || unit->quantity != variable->quantity()) return std::nullopt;
    return PointColumn{cell, name, variable, unit->size / (unit->quantity == Quantity::angle ? 180 / PI : 1)};
}

}  // namespace

double PointColumn::to_base(double written) const {
    double const value = written * unit;
    return variable->form == Variable::Form::root ? value * std::abs(value) : value;
}

double PointColumn::to_written(double base) const {
    bool const root = variable->form == Variable::Form::root;
    return (root ? std::copysign(std::sqrt(std::abs(base)), base) : base) / unit;
}

PointColumns::PointColumns(CsvCells const& names) {
    for (std::size_t cell = 0; cell < names.size(); ++cell) {
        if (auto const column = point_column(cell, names[cell])) columns_.push_back(*column);
    }
}

PointColumn const* PointColumns::find(std::string_view base) const {
    auto const remoteness = [&](PointColumn const& column) {
        if (column.variable->base().name != base) return 3;
        return column.name == base ? 0 : equal_ignoring_case(column.name, base) ? 1 : 2;
    };
    auto const best = std::ranges::min_element(columns_, {}, remoteness);
    return best != columns_.end() && best->variable->base().name == base ? &*best : nullptr;
}

}  // namespace sidis::host
