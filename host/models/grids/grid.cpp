#include <sidis/sf_set/grid.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/csv_table.hpp"
#include "host/base/text/text_file.hpp"
#include "host/models/grids/grid_text.hpp"
#include "host/models/grids/host_table.hpp"
#include "host/models/grids/rectangular_grid.hpp"

namespace sidis::sf {
namespace {

constexpr std::size_t COLUMNS_IN_PLANE = kernels::row_width;

kernels::Scale kernel_scale(Scale scale) {
    return scale == Scale::log ? kernels::Scale::log : kernels::Scale::linear;
}

void check_grid_dimensions(std::size_t count, std::string const& name) {
    if (count < 1 || count > 4)
        throw InputError(fmt::format("{}: a grid has 1 to 4 axes, not {}.", name, count));
}

}  // namespace

struct Grid::State {
    /// From the number of a node and a column.
    using Lookup = std::function<Real(std::size_t, std::size_t)>;

    std::vector<host::GridAxis> axes;
    std::size_t columns;
    std::vector<kernels::Buffer<double>> buffers;
    std::function<Real(Real const*, std::size_t)> read;

    State(std::vector<host::GridAxis> given_axes, std::size_t column_count, Lookup const& value,
          std::string const& name)
        : axes(std::move(given_axes)), columns(column_count) {
        std::size_t const planes = (columns + COLUMNS_IN_PLANE - 1) / COLUMNS_IN_PLANE;
        host::check_grid_size(axes, planes, name);
        switch (axes.size()) {
            case 1: fill<1>({axes[0]}, planes, value); break;
            case 2: fill<2>({axes[0], axes[1]}, planes, value); break;
            case 3: fill<3>({axes[0], axes[1], axes[2]}, planes, value); break;
            default: fill<4>({axes[0], axes[1], axes[2], axes[3]}, planes, value);
        }
    }

    template <int Dim>
    void fill(std::array<host::GridAxis, Dim> const& fixed_axes, std::size_t planes, Lookup const& value) {
        host::HostTable<Dim> table(fixed_axes, planes);
        for (std::size_t n = 0; n < table.node_count(); ++n) {
            for (std::size_t c = 0; c < columns; ++c) {
                table.row(table.node(n), c / COLUMNS_IN_PLANE).value[c % COLUMNS_IN_PLANE] = value(n, c);
            }
        }
        read = [view = table.upload(kernels::host_memory(), buffers)](Real const* point, std::size_t c) {
            kernels::Place<Real, Dim> place;
            for (int dim = 0; dim < Dim; ++dim) place.locate(dim, view.axes[dim], point[dim]);
            if (!place.inside) return 0.0;
            kernels::Row<double> row;
            place.read(view, static_cast<int>(c / COLUMNS_IN_PLANE), row);
            return row.value[c % COLUMNS_IN_PLANE];
        };
    }

    /// `file_columns` has the coordinates first.
    static Grid from_rows(std::vector<NamedAxis> const& named,
                          std::vector<std::vector<Real>> const& file_columns,
                          std::vector<std::size_t> const& lines, std::string const& name) {
        std::vector<host::CoordinateColumn> coordinates;
        for (std::size_t dim = 0; dim < named.size(); ++dim) {
            coordinates.push_back({named[dim].name, kernel_scale(named[dim].scale), file_columns[dim]});
        }
        for (std::size_t c = named.size(); c < file_columns.size(); ++c)
            host::check_values(file_columns[c], "a value", name, lines);
        host::RectangularGrid const grid = host::arrange_rows(coordinates, name, lines);
        auto const value = [&](std::size_t n, std::size_t c) {
            return file_columns[named.size() + c][grid.rows[n]];
        };
        return Grid(std::make_shared<State>(grid.axes, file_columns.size() - named.size(), value, name));
    }
};

Grid::Grid(std::vector<Axis> const& axes, std::size_t columns, std::span<Real const> values) {
    check_grid_dimensions(axes.size(), "grid");
    std::vector<host::GridAxis> checked;
    auto wanted = static_cast<double>(columns);
    for (Axis const& axis : axes) {
        if (std::string const fault = host::node_fault(kernel_scale(axis.scale), axis.nodes);
            !fault.empty()) {
            throw InputError(fmt::format("grid: axis {} {}.", checked.size(), fault));
        }
        checked.push_back(host::GridAxis::uneven(kernel_scale(axis.scale), axis.nodes));
        wanted *= static_cast<double>(axis.nodes.size());
    }
    if (values.empty() || wanted != static_cast<double>(values.size())) {
        throw InputError(
            fmt::format("grid: {} values cannot fill {} columns on these nodes.", values.size(), columns));
    }
    host::check_values(values, "a value", "grid", {});
    auto const value = [&](std::size_t node, std::size_t column) { return values[node * columns + column]; };
    state_ = std::make_shared<State>(std::move(checked), columns, value, "grid");
}

Grid Grid::load(std::filesystem::path const& path, std::vector<Scale> const& scales) {
    return parse(host::read_text(path, host::MAX_GRID_BYTES), scales, path.string());
}

Grid Grid::parse(std::string_view text, std::vector<Scale> const& scales, std::string const& name) {
    check_grid_dimensions(scales.size(), name);
    std::string const decoded = host::decode_text(std::string(text), name);
    host::GridText rows(decoded, name,
                        "Give rows of equal length, with decimal points and blanks between numbers.");
    rows.require_next("rows of numbers");
    std::vector<std::vector<Real>> columns(rows.numbers().size());
    if (columns.size() <= scales.size()) {
        rows.refuse(fmt::format("a row needs {} coordinates and at least one value.", scales.size()));
    }
    std::vector<std::size_t> lines;
    do {
        if (lines.size() == host::MAX_GRID_ROWS)
            rows.refuse(fmt::format("a grid may have {} rows.", lines.size()), "Use fewer.");
        std::vector<Real> const numbers = rows.numbers(columns.size());
        for (std::size_t c = 0; c < columns.size(); ++c) columns[c].push_back(numbers[c]);
        lines.push_back(rows.line_number());
    } while (rows.next());

    std::vector<NamedAxis> axes;
    axes.reserve(scales.size());
    for (Scale const scale : scales) axes.push_back({fmt::format("column {}", axes.size() + 1), scale});
    return State::from_rows(axes, columns, lines, name);
}

Grid Grid::load_csv(std::filesystem::path const& path, std::vector<NamedAxis> const& axes,
                    std::vector<std::string> const& columns) {
    check_grid_dimensions(axes.size(), path.string());
    if (columns.empty()) throw InputError(path.string() + ": name at least one column of values.");
    std::vector<std::string> names(axes.size());
    std::ranges::transform(axes, names.begin(), &NamedAxis::name);
    names.insert(names.end(), columns.begin(), columns.end());
    host::CsvTable const table =
        host::read_csv(path, {.required = names, .max_rows = host::MAX_GRID_ROWS}, host::MAX_GRID_BYTES);

    std::vector<std::vector<Real>> ordered(names.size());
    std::ranges::transform(names, ordered.begin(),
                           [&](std::string const& name) { return table.column(name); });
    return State::from_rows(axes, ordered, table.lines, path.string());
}

std::size_t Grid::dimensions() const { return state_->axes.size(); }
std::size_t Grid::columns() const { return state_->columns; }
Range Grid::range(std::size_t axis) const { return {state_->axes.at(axis).lo(), state_->axes.at(axis).hi()}; }

Real Grid::operator()(std::span<Real const> point, std::size_t column) const {
    if (point.size() != dimensions() || column >= columns()) {
        throw InputError(fmt::format("a grid of {} axes and {} columns has no column {} at {} coordinates.",
                                     dimensions(), columns(), column, point.size()));
    }
    return state_->read(point.data(), column);
}

}  // namespace sidis::sf
