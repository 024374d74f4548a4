#include <sidis/sf_set/grid.hpp>

#include "host/models/sets/user_table.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/targets.hpp"

namespace sidis::fuzz {
namespace {

bool try_points(std::string const& bytes) {
    auto const table = unless_refused([&] {
        return host::parse_csv(bytes, INPUT_NAME, {{"x", "y"}, {"R"}});
    });
    if (!table) return false;
    require(table->has("x") && table->has("y"), "the required columns are there");
    require(std::ranges::is_sorted(table->lines), "rows keep their order");
    for (auto const& [name, values] : table->columns) {
        require(values.size() == table->rows(), "a column has a number for each row");
        for (double const value : values) require(std::isfinite(value), "a cell is finite");
    }
    return true;
}

bool try_sf_table(std::string const& bytes) {
    auto const user = unless_refused([&] {
        return host::make_user_table(host::parse_sf_columns(bytes, INPUT_NAME), INPUT_NAME, {true, true});
    });
    if (!user) return false;
    std::vector<kernels::Buffer<double>> buffers;
    kernels::Table<4> const table = user->table.upload(kernels::host_memory(), buffers);
    for (std::size_t probe = 0; probe < PROBE_COUNT; ++probe) {
        kernels::Place<double, 4> place;
        for (int dim = 0; dim < 4; ++dim) {
            kernels::Axis const& axis = table.axes[dim];
            place.locate(dim, axis, probes(axis.lo, axis.hi)[probe]);
        }
        for (int plane = 0; place.inside && plane < static_cast<int>(host::sf_planes({true, true}));
             ++plane) {
            kernels::Row<double> row;
            place.read(table, plane, row);
            for (double const value : row.value) require(std::isfinite(value), "a table's look-up is finite");
        }
    }
    return true;
}

bool try_grid(std::string const& bytes, std::vector<sf::Scale> const& scales) {
    auto const grid = unless_refused([&] { return sf::Grid::parse(bytes, scales, INPUT_NAME); });
    if (!grid) return false;
    std::vector<double> point(scales.size());
    for (std::size_t probe = 0; probe < PROBE_COUNT; ++probe) {
        for (std::size_t dim = 0; dim < point.size(); ++dim)
            point[dim] = probes(grid->range(dim).lo, grid->range(dim).hi)[probe];
        require(std::isfinite((*grid)(point, grid->columns() - 1)), "a grid's look-up is finite");
    }
    return true;
}

}  // namespace

bool try_csv(std::string_view bytes) {
    using enum sf::Scale;
    std::string const text(bytes);
    std::array const accepted = {try_points(text), try_sf_table(text), try_grid(text, {linear}),
                                 try_grid(text, {log, linear}), try_grid(text, {log, log, linear, linear})};
    return std::ranges::count(accepted, true) > 0;
}

}  // namespace sidis::fuzz
