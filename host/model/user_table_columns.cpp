#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <sidis/error.hpp>

#include "host/hdf5/dataset.hpp"
#include "host/hdf5/file.hpp"
#include "host/model/user_table.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {
namespace {

/// The order of the dimensions of a function's dataset.
constexpr std::array<char const*, 4> FILE_AXES = {"x", "z", "Q_sq", "ph_t_sq"};

struct FileArray {
    std::vector<hsize_t> shape;
    std::vector<double> values;
};

FileArray read_file_array(hid_t file, std::string const& name) {
    hdf5::Handle const dataset = hdf5::open_dataset(file, name);
    if (hdf5::element_count(dataset) > MAX_SF_TABLE_NODES) {
        throw hdf5::Error(fmt::format("{} has over {} values. Use a coarser grid", name, MAX_SF_TABLE_NODES));
    }
    FileArray array{hdf5::shape(dataset), hdf5::read_dataset<double>(dataset)};
    auto const bad = std::ranges::find_if(array.values, [](double value) { return !std::isfinite(value); });
    if (bad != array.values.end()) {
        throw hdf5::Error(fmt::format("element {} of {} is {}. Give finite numbers",
                                      bad - array.values.begin(), name, *bad));
    }
    return array;
}

/// Either all datasets are columns of one length, or the coordinates are the axes of 4-D datasets.
CsvTable read_hdf5_columns(hid_t file) {
    CsvTable table;
    table.header = hdf5::member_names(file);
    std::vector<hsize_t> lengths;
    for (char const* name : FILE_AXES) {
        FileArray axis = hdf5::has_member(file, name) ? read_file_array(file, name) : FileArray{};
        if (axis.shape.size() != 1)
            throw hdf5::Error(fmt::format("the root group needs a 1-D dataset {}", name));
        lengths.push_back(axis.shape[0]);
        table.columns[name] = std::move(axis.values);
    }

    bool const equal_lengths = std::ranges::count(lengths, lengths[0]) == 4;
    std::vector<hsize_t> shape;
    std::size_t nodes = 0;
    for (std::string_view const known : sf::NAMES) {
        std::string const name(known);
        if (!hdf5::has_member(file, name)) continue;
        FileArray function = read_file_array(file, name);
        bool const fits =
            function.shape == lengths || (equal_lengths && function.shape == std::vector{lengths[0]});
        if (!fits || (!shape.empty() && function.shape != shape)) {
            throw hdf5::Error(
                fmt::format("{} does not fit. Give all functions the shape ({}, {}, {}, {}) of x, z, "
                            "Q_sq and ph_t_sq, or make all datasets columns of one length",
                            name, lengths[0], lengths[1], lengths[2], lengths[3]));
        }
        shape = function.shape;
        nodes = function.values.size();
        table.columns[name] = std::move(function.values);
    }
    if (shape != lengths) return table;

    for (std::size_t dim = FILE_AXES.size(), stride = 1; dim-- > 0; stride *= lengths[dim]) {
        std::vector<double> const axis =
            std::exchange(table.columns[FILE_AXES[dim]], std::vector<double>(nodes));
        std::vector<double>& column = table.columns[FILE_AXES[dim]];
        for (std::size_t n = 0; n < nodes; ++n) column[n] = axis[n / stride % axis.size()];
    }
    return table;
}

}  // namespace

CsvTable parse_sf_columns(std::string bytes, std::string const& name) {
    return parse_csv(std::move(bytes), name,
                     {{FILE_AXES.begin(), FILE_AXES.end()}, {sf::NAMES.begin(), sf::NAMES.end()}});
}

CsvTable read_sf_columns(std::filesystem::path const& path) {
    std::error_code ignored;
    if (!is_regular_file(path, ignored) || !hdf5::is_hdf5(path)) {
        constexpr std::size_t longest_row = 500;
        return parse_sf_columns(read_text(path, MAX_SF_TABLE_NODES * longest_row), path.string());
    }
    try {
        return read_hdf5_columns(hdf5::open_file(path));
    } catch (hdf5::Error const& error) {
        throw InputError(fmt::format("{}: {}.", path.string(), error.what()));
    }
}

}  // namespace sidis::host
