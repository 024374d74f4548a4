#include "host/model/user_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "host/grids/content_hash.hpp"
#include "host/grids/rectangular_grid.hpp"
#include "host/model/cited.hpp"
#include "host/model/source.hpp"
#include "host/prokudin/nucleons.hpp"
#include "host/text/text_file.hpp"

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
                fmt::format("{}: {} is none of the 18 functions. Spell it as `sidis-gpu "
                            "structure-functions` does, or give it a name without F_.",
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
        throw InputError(fmt::format("{}{}: {} is {}, but must be {}.", name,
                                     columns.lines.empty() ? "" : fmt::format(":{}", columns.lines[row]),
                                     SF_AXIS_NAMES[axis], *bad, fraction ? "from 0 to 1" : "at least 0"));
    }
    auto const has = [&](double node) { return std::ranges::find(values, node) != values.end(); };
    Scale scale = fraction && !has(1) ? Scale::logit : Scale::log;
    if (has(0)) scale = Scale::linear;
    return {SF_AXIS_NAMES[axis], axis == ph_t_sq_axis ? Scale::sqrt : scale, values};
}

}  // namespace

UserTable make_user_table(CsvTable const& columns, std::string const& name, kernels::Polarised polarised) {
    check_function_names(columns, name);
    if (columns.column("x").size() > MAX_SF_TABLE_NODES) {
        throw InputError(
            fmt::format("{}: a table may have {} rows. Use a coarser grid.", name, MAX_SF_TABLE_NODES));
    }
    std::vector<CoordinateColumn> coordinates;
    for (SfAxis const axis : SF_AXES) {
        coordinates.push_back(coordinate_column(columns, axis, name));
    }
    auto const [axes, rows] = arrange_rows(coordinates, name, columns.lines);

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

ModelSource table_source(Settings const& settings, kernels::Polarised polarised, RunOptions const& options) {
    std::filesystem::path const& path = settings.model.table;
    CsvTable const columns = cited(settings, "phys.sf_table", [&] { return read_sf_columns(path); });
    UserTable user =
        cited(settings, "phys.sf_table", [&] { return make_user_table(columns, path.string(), polarised); });
    std::string given;
    for (std::string_view const name : sf::NAMES) {
        if (columns.has(name)) given.append(given.empty() ? "" : ", ").append(name);
    }
    if (columns.columns.size() < sf_axis_count + sf::COUNT) {
        options.note(
            fmt::format("{}: the table has {}. The other functions are zero.", path.string(), given));
    }

    PerSfAxis<sf::Range> ranges{};
    for (std::size_t dim = 0; dim < sf_axis_count; ++dim)
        ranges[dim] = {user.table.axis(dim).lo(), user.table.axis(dim).hi()};
    ModelSource source{as_domain(ranges), "table", user.hash};
    set_whole_target(source.view, settings.beams.target, settings.model.selected);
    std::vector<HostTable<4>> tables;
    tables.push_back(std::move(user.table));
    source.set_tables(std::move(tables));
    return source;
}

}  // namespace sidis::host
