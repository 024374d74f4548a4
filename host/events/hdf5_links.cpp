#include "host/events/hdf5_links.hpp"

#include <limits>

#include <fmt/core.h>

#include "host/events/hdf5_layout.hpp"
#include "host/hdf5/attribute.hpp"
#include "host/hdf5/dataset.hpp"
#include "host/hdf5/file.hpp"

namespace sidis::host {
namespace {

/// HDF5 reads a source's name as a printf format.
std::string escape_percent(std::string const& name) {
    std::string escaped;
    for (char const c : name) escaped.append(c == '%' ? 2 : 1, c);
    return escaped;
}

void link_column(hid_t events, ColumnInfo const& column, std::vector<Source> const& sources, hsize_t rows) {
    hdf5::Handle const properties = hdf5::dataset_properties();
    // Other programs get the fill value in place of a missing source, and must not take it for events.
    double const missing = std::numeric_limits<double>::quiet_NaN();
    if (!column.integer)
        hdf5::check(H5Pset_fill_value(properties, H5T_NATIVE_DOUBLE, &missing), "set up a link");
    std::string const dataset_name = "/events/" + column.name;
    hdf5::Handle const whole = hdf5::list_space(rows);
    hsize_t first = 0;
    for (Source const& source : sources) {
        hsize_t const count = source.events, zero = 0;
        if (count == 0) continue;
        hdf5::Handle const part = hdf5::list_space(count);
        hdf5::check(H5Sselect_hyperslab(part, H5S_SELECT_SET, &zero, nullptr, &count, nullptr),
                    "select rows");
        hdf5::check(H5Sselect_hyperslab(whole, H5S_SELECT_SET, &first, nullptr, &count, nullptr),
                    "select rows");
        hdf5::check(H5Pset_virtual(properties, whole, escape_percent(source.path).c_str(),
                                   dataset_name.c_str(), part),
                    "link a column");
        first += count;
    }
    hdf5::Handle const dataset =
        hdf5::create_dataset(events, column.name, column.integer ? H5T_NATIVE_INT32 : H5T_NATIVE_DOUBLE,
                             hdf5::list_space(rows), properties);
    hdf5::write_label(dataset, "unit", column.unit);
}

}  // namespace

void write_hdf5_links(std::filesystem::path const& path, EventFileInfo const& merged) {
    std::vector<Source> sources = merged.sources;
    for (Source& source : sources) source.path = relative(source.path, absolute(path).parent_path());
    writing(path, [&] {
        FileInProgress file(create_tagged(path, FileSummary::Kind::events));
        write_header(file, merged.header, merged.columns);
        write_sources(file, sources);
        write_statistics(file, merged.statistics);
        write_caveats(file, merged.header, merged.warnings());
        hdf5::write_flag(file, "complete", merged.complete);
        hdf5::Handle events = hdf5::create_group(file, "events");
        for (ColumnInfo const& column : merged.columns)
            link_column(events, column, sources, merged.statistics.events);
        events.close();
        file.close();
    });
}

void check_hdf5_sources(EventFileInfo const& merged) {
    for (Source const& source : merged.sources) {
        require_source(merged, source.path);
        if (read_hdf5_info(source.path).fingerprint == source.fingerprint) continue;
        throw InputError(
            fmt::format("{}: its source {} has changed since the merge. Put that file back, or merge again.",
                        merged.path.string(), source.path.string()));
    }
}

}  // namespace sidis::host
