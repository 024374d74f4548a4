#include "host/io/hdf5/grid_file.hpp"

#include <fmt/format.h>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/events/checksum.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"

namespace sidis::host {
namespace {

constexpr std::uint64_t MAX_GRID_VALUES = 1U << 28;
constexpr char const* CHANNEL_NAMES = "channel_names";

/// Empty for a plain list.
std::vector<hsize_t> shape_of_array(Grid const& grid, std::string_view name) {
    auto const channels = static_cast<hsize_t>(grid.channels), axes = static_cast<hsize_t>(grid.axes);
    if (name == "edges") return {channels, axes, static_cast<hsize_t>(grid.bins) + 1};
    if (name == "slices") return {channels, axes};
    return {};
}

void write_grid(hid_t file, Grid const& grid) {
    hdf5::Handle const group = hdf5::create_group(file, "grid");
    for_each_grid_number(grid, [&](char const* name, auto value) { hdf5::write_number(group, name, value); });
    for_each_grid_array(grid, [&](char const* name, auto const& values) {
        hdf5::Handle dataset = hdf5::write_dataset(group, name, values, shape_of_array(grid, name));
        hdf5::write_number(dataset, CHECKSUM_ATTRIBUTE, checksum_of(values));
        hdf5::check(H5Dflush(dataset), "write");
    });
    hdf5::write_texts(group, CHANNEL_NAMES, grid.channel_names);
    write_statistics(file, grid.last_pass);
    write_params(file, grid.physics);
    hdf5::Handle const provenance = hdf5::create_group(file, "provenance");
    hdf5::write_text_map(provenance, "physics", grid.physics);
    hdf5::write_text(provenance, "program", this_program());
    write_caveats(file, {.warnings = grid.warnings, .limits = grid.limits}, grid.warnings);
}

Grid read_grid(hid_t file) {
    Grid grid;
    hdf5::Handle const group = hdf5::open_group(file, "grid");
    for_each_grid_number(
        grid, [&]<class T>(char const* name, T& value) { value = hdf5::read_number<T>(group, name); });
    for_each_grid_array(grid, [&]<class T>(char const* name, std::vector<T>& values) {
        std::vector<hsize_t> const shape = shape_of_array(grid, name);
        hdf5::Handle const dataset = hdf5::open_dataset(group, name);
        if (hdf5::element_count(dataset) > MAX_GRID_VALUES ||
            (!shape.empty() && hdf5::shape(dataset) != shape)) {
            throw hdf5::Error(fmt::format("/grid/{} has the wrong shape", name));
        }
        values = hdf5::read_dataset<T>(dataset);
        if (checksum_of(values) != hdf5::read_number<std::uint64_t>(dataset, CHECKSUM_ATTRIBUTE)) {
            throw hdf5::Error(fmt::format("/grid/{} fails its checksum", name));
        }
    });
    if (hdf5::has_attribute(group, CHANNEL_NAMES))
        grid.channel_names = hdf5::read_texts(group, CHANNEL_NAMES);
    grid.last_pass = read_statistics(file);
    grid.physics = hdf5::read_text_map(hdf5::open_group(file, "provenance"), "physics");
    read_caveats(file, grid.warnings, grid.limits);
    return grid;
}

}  // namespace

Grid load_grid(std::filesystem::path const& path) {
    return reading(path, [&] { return read_grid(open_tagged(path, FileSummary::Kind::grid)); });
}

void save_grid(Grid const& grid, std::filesystem::path const& path, bool force) {
    OutputFile output(path, force);
    output.require_unused();
    save_grid(grid, output);
}

void save_grid(Grid const& grid, OutputFile& output) try {
    output.write_at_once([&](std::filesystem::path const& hidden) {
        writing(output.path(), [&] {
            FileInProgress file(create_tagged(hidden, FileSummary::Kind::grid));
            write_grid(file, grid);
            file.close();
        });
    });
} catch (std::system_error const& error) {
    // Without locks, jobs that start together all train, and the first saves the grid for the others.
    if (error.code() != std::errc::file_exists || load_grid(output.path()).physics != grid.physics) throw;
}

std::uint64_t fingerprint(Grid const& grid) {
    Checksum sum;
    for_each_grid_number(grid, [&](char const*, auto value) { sum.add(&value, 1); });
    for_each_grid_array(grid,
                        [&](char const*, auto const& values) { sum.add(values.data(), values.size()); });
    if (grid.channel_names != first_channel_names()) {
        for (std::string const& name : grid.channel_names) sum.add(name.c_str(), name.size() + 1);
    }
    return sum.value() | 1;
}

}  // namespace sidis::host
