#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/base/text/text_file.hpp"
#include "host/models/sets/user_table.hpp"

namespace sidis::host {
namespace {

struct FileArray {
    std::vector<hsize_t> shape;
    std::vector<double> values;
};

/// For a sound file with the wrong content.
[[noreturn]] void refuse_layout(std::string const& file_name, std::string const& fault) {
    throw InputError(file_name + ": " + fault);
}

FileArray read_file_array(hid_t file, std::string const& name, std::string const& file_name) {
    hdf5::Handle const dataset = hdf5::open_dataset(file, name);
    std::vector<hsize_t> const shape = hdf5::shape(dataset);
    double count = 1;  // HDF5's own product wraps round
    for (hsize_t const length : shape) count *= static_cast<double>(length);
    if (count > MAX_SF_TABLE_NODES || hdf5::element_count(dataset) > MAX_SF_TABLE_NODES) {
        refuse_layout(file_name,
                      fmt::format("{} has over {} values. Use a coarser grid.", name, MAX_SF_TABLE_NODES));
    }
    return {shape, hdf5::read_dataset<double>(dataset)};
}

/// Either all datasets are columns of one length, or the coordinates are the axes of 4-D datasets.
CsvTable read_hdf5_columns(hid_t file, std::string const& file_name) {
    CsvTable table;
    table.header = hdf5::member_names(file);
    std::vector<hsize_t> lengths;
    for (char const* name : SF_FILE_AXES) {
        FileArray axis = hdf5::has_member(file, name) ? read_file_array(file, name, file_name) : FileArray{};
        if (axis.shape.size() != 1)
            refuse_layout(file_name, fmt::format("the root group has no 1-D dataset {}. Add it.", name));
        lengths.push_back(axis.shape[0]);
        table.columns[name] = std::move(axis.values);
    }

    bool const equal_lengths = std::ranges::count(lengths, lengths[0]) == 4;
    std::vector<hsize_t> shape;
    std::size_t nodes = 0;
    for (std::string_view const known : sf::NAMES) {
        std::string const name(known);
        if (!hdf5::has_member(file, name)) continue;
        FileArray function = read_file_array(file, name, file_name);
        bool const fits =
            function.shape == lengths || (equal_lengths && function.shape == std::vector{lengths[0]});
        if (!fits || (!shape.empty() && function.shape != shape)) {
            refuse_layout(file_name,
                          fmt::format("{} does not fit. Give all functions the shape ({}, {}, {}, {}) of x, "
                                      "z, Q_sq and ph_t_sq, or make all datasets columns of one length.",
                                      name, lengths[0], lengths[1], lengths[2], lengths[3]));
        }
        shape = function.shape;
        nodes = function.values.size();
        table.columns[name] = std::move(function.values);
    }
    if (shape != lengths) return table;

    for (std::size_t dim = SF_FILE_AXES.size(), stride = 1; dim-- > 0; stride *= lengths[dim]) {
        std::vector<double> const axis =
            std::exchange(table.columns[SF_FILE_AXES[dim]], std::vector<double>(nodes));
        std::vector<double>& column = table.columns[SF_FILE_AXES[dim]];
        for (std::size_t n = 0; n < nodes; ++n) column[n] = axis[n / stride % axis.size()];
    }
    return table;
}

}  // namespace

CsvTable read_sf_columns(std::filesystem::path const& path) {
    std::error_code ignored;
    if (!is_regular_file(path, ignored) || !hdf5::is_hdf5(path)) {
        return parse_sf_columns(read_text(path, MAX_SF_TABLE_BYTES), path.string());
    }
    try {
        return read_hdf5_columns(hdf5::open_file(path), path.string());
    } catch (hdf5::Error const& error) {
        throw InputError(fmt::format("{}: {}. The file is damaged or does not hold numbers: write it again.",
                                     path.string(), error.what()));
    }
}

}  // namespace sidis::host
