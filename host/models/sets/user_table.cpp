#include "host/models/sets/user_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/content_hash.hpp"
#include "host/models/grids/rectangular_grid.hpp"

namespace sidis::host {
namespace {

/// A misspelt name would otherwise leave its function zero.
void check_function_names(CsvTable const& columns, std::string const& name) {
    for (std::string const& written : columns.header) {
        auto const is_read = [&](std::string_view known) {
            return equal_ignoring_case(known, written) && columns.has(known);
        };
        if (equal_ignoring_case(written.substr(0, 2), "F_") && std::ranges::none_of(sf::NAMES, is_read)) {
            throw InputError(
                fmt::format("{}: {} is none of the 18 functions. Spell it as "
                            "`sidis-gpu structure-functions` does, or give it a name without F_.",
                            name, excerpt(written)));
        }
    }
    if (std::ranges::none_of(sf::NAMES, [&](std::string_view known) { return columns.has(known); })) {
        throw InputError(name + ": the table has no structure function. Add one, such as F_UUT.");
    }
}

/// The scale is the one in which structure functions are smoothest, as far as the nodes allow it.
CoordinateColumn coordinate_column(CsvTable const& columns, SfAxis axis, std::string const& name) {
    using kernels::Scale;
    std::vector<double> const& values = columns.column(SF_AXIS_NAMES[axis]);
    bool const fraction = axis == x_axis || axis == z_axis;
    auto const bad =
        std::ranges::find_if(values, [&](double value) { return value < 0 || (fraction && value > 1); });
    if (bad != values.end()) {
        auto const row = static_cast<std::size_t>(bad - values.begin());
        throw InputError(fmt::format("{}: {} is {}. Give a number {}.", cite_row(name, columns.lines, row),
                                     SF_AXIS_NAMES[axis], *bad, fraction ? "from 0 to 1" : "of at least 0"));
    }
    auto const has = [&](double node) { return std::ranges::find(values, node) != values.end(); };
    Scale scale = fraction && !has(1) ? Scale::logit : Scale::log;
    if (has(0)) scale = Scale::linear;
    return {SF_AXIS_NAMES[axis], axis == ph_t_sq_axis ? Scale::sqrt : scale, values};
}

}  // namespace

CsvTable parse_sf_columns(std::string bytes, std::string const& name) {
    return parse_csv(std::move(bytes), name,
                     {{SF_FILE_AXES.begin(), SF_FILE_AXES.end()},
                      {sf::NAMES.begin(), sf::NAMES.end()},
                      MAX_SF_TABLE_NODES});
}

UserTable make_user_table(CsvTable const& columns, std::string const& name, kernels::Polarised polarised) {
    check_function_names(columns, name);
    for (auto const& [column, values] : columns.columns) check_values(values, column, name, columns.lines);
    std::vector<CoordinateColumn> coordinates;
    for (SfAxis const axis : SF_AXES) {
        coordinates.push_back(coordinate_column(columns, axis, name));
    }
    auto const [axes, rows] = arrange_rows(coordinates, name, columns.lines);
    check_grid_size(axes, 1, name);

    std::array<std::vector<double> const*, sf::COUNT> functions{};
    for (std::size_t i = 0; i < sf::COUNT; ++i) {
        if (columns.has(sf::NAMES[i])) functions[i] = &columns.column(std::string(sf::NAMES[i]));
    }
    UserTable user{HostTable<4>({axes[0], axes[1], axes[2], axes[3]}, sf_planes(polarised)), 0};
    for (GridAxis const& axis : axes) user.hash = content_hash(axis.nodes(), user.hash);
    for (std::size_t n = 0; n < rows.size(); ++n) {
        sf::Values values{};
        for (std::size_t i = 0; i < sf::COUNT; ++i) {
            if (functions[i] != nullptr) values[i] += (*functions[i])[rows[n]];  // adding turns -0 into 0
        }
        store_values(user.table, user.table.node(n), values, polarised);
        user.hash = content_hash(values, user.hash);
    }
    return user;
}

}  // namespace sidis::host
