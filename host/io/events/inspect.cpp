#include <sidis/event_file.hpp>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/hdf5/grid_file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/io/root/root_file.hpp"

namespace sidis {
namespace {

FileSummary inspect_grid(std::filesystem::path const& path) {
    host::Grid const grid = host::load_grid(path);
    auto const read_program = [&] {
        namespace hdf5 = host::hdf5;
        return hdf5::read_text(hdf5::open_group(hdf5::open_file(path), "provenance"), "program");
    };
    Warnings warnings = grid.warnings;
    add_warnings(warnings, grid.last_pass.warnings());
    return {.file = path,
            .kind = FileSummary::Kind::grid,
            .format = "hdf5",
            .program = host::reading(path, read_program),
            .statistics = grid.last_pass,
            .cross_sections = grid.last_pass.cross_sections(),
            .params = grid.physics,
            .warnings = warnings,
            .limits = grid.limits};
}

}  // namespace

FileSummary inspect(std::filesystem::path const& path, RunOptions const& options, bool verify) {
    if (host::container_of(path) == host::Container::root) return host::inspect_root(path, options, verify);
    if (host::kind_of(path) == FileSummary::Kind::grid) return inspect_grid(path);
    host::Hdf5Reader reader(host::read_hdf5_info(path));
    if (verify) reader.verify(options);
    return reader.info().summary("hdf5");
}

}  // namespace sidis
