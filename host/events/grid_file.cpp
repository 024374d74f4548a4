#include "host/events/grid_file.hpp"

#include <fmt/format.h>

#include "host/events/checksum.hpp"
#include "host/events/hdf5_layout.hpp"
#include "host/hdf5/attribute.hpp"
#include "host/hdf5/dataset.hpp"
#include "host/hdf5/file.hpp"

namespace sidis::host {
namespace {

constexpr std::uint64_t MAX_GRID_VALUES = 1U << 28;

template <class AnyGrid, class Visit>
void for_each_grid_number(AnyGrid& grid, Visit const& visit) {
    visit("map_version", grid.map_version);
    visit("photon_split", grid.photon_split);
    visit("channels", grid.channels);
    visit("axes", grid.axes);
    visit("bins", grid.bins);
    visit("w_max", grid.w_max);
    visit("spectrum_start", grid.spectrum_start);
    visit("spectrum_ratio", grid.spectrum_ratio);
}

/// Gives each array with its shape, which is empty for a plain list.
template <class AnyGrid, class Visit>
void for_each_grid_array(AnyGrid& grid, Visit const& visit) {
    auto const channels = static_cast<hsize_t>(grid.channels);
    auto const axes = static_cast<hsize_t>(grid.axes);
    visit("edges", grid.edges, std::vector<hsize_t>{channels, axes, static_cast<hsize_t>(grid.bins) + 1});
    visit("slices", grid.slices, std::vector<hsize_t>{channels, axes});
    visit("cell_shares", grid.cell_shares, std::vector<hsize_t>{});
    visit("spectrum", grid.spectrum, std::vector<hsize_t>{});
}

void write_grid(hid_t file, Grid const& grid) {
    hdf5::Handle const group = hdf5::create_group(file, "grid");
    for_each_grid_number(grid, [&](char const* name, auto value) { hdf5::write_number(group, name, value); });
    for_each_grid_array(grid, [&](char const* name, auto const& values, std::vector<hsize_t> const& shape) {
        hdf5::Handle dataset = hdf5::write_dataset(group, name, values, shape);
        hdf5::write_number(dataset, CHECKSUM_ATTRIBUTE, checksum_of(values));
        hdf5::check(H5Dflush(dataset), "write");
    });
    write_statistics(file, grid.last_pass);
    write_params(file, grid.physics);
    hdf5::Handle const provenance = hdf5::create_group(file, "provenance");
    hdf5::write_text_map(provenance, "physics", grid.physics);
    hdf5::write_text(provenance, "program", this_program());
}

Grid read_grid(hid_t file) {
    Grid grid;
    hdf5::Handle const group = hdf5::open_group(file, "grid");
    for_each_grid_number(
        grid, [&]<class T>(char const* name, T& value) { value = hdf5::read_number<T>(group, name); });
    for_each_grid_array(
        grid, [&]<class T>(char const* name, std::vector<T>& values, std::vector<hsize_t> const& shape) {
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
    grid.last_pass = read_statistics(file);
    grid.physics = hdf5::read_text_map(hdf5::open_group(file, "provenance"), "physics");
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

std::vector<char> grid_to_bytes(Grid const& grid) {
    hdf5::Handle const file = hdf5::create_in_memory();
    write_grid(file, grid);
    return hdf5::bytes_of(file);
}

Grid grid_from_bytes(std::vector<char> bytes) { return read_grid(hdf5::open_in_memory(bytes)); }

std::uint64_t fingerprint(Grid const& grid) {
    Checksum sum;
    for_each_grid_number(grid, [&](char const*, auto value) { sum.add(&value, 1); });
    for_each_grid_array(
        grid, [&](char const*, auto const& values, auto const&) { sum.add(values.data(), values.size()); });
    return sum.value() | 1;
}

}  // namespace sidis::host
