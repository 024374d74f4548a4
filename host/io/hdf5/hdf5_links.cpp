#include "host/io/hdf5/hdf5_links.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"

namespace sidis::host {
namespace {

[[noreturn]] void refuse_changed(EventFileInfo const& merged, Source const& source) {
    throw InputError(
        fmt::format("{}: its source {} has changed since the merge. Put that file back, or merge again.",
                    merged.path.string(), source.path.string()));
}

/// HDF5 reads a source's name as a printf format.
std::string escape_percent(std::string const& name) {
    std::string escaped;
    for (char const c : name) escaped.append(c == '%' ? 2 : 1, c);
    return escaped;
}

/// HDF5 reads a source that it cannot open as NaN, without an error, and NaN fails every cut. So the merge
/// has its own copy of each source's first events, but for their weights: where a source is missing, these
/// events still pass cuts, and bring a NaN weight into the sum.
constexpr char const* WITNESSES = "/sources/witnesses";

hsize_t witnesses_of(Source const& source) {
    return std::min<hsize_t>(source.events, std::clamp<hsize_t>(source.events / 64, 256, 2048));
}

bool has_witnesses(ColumnInfo const& column) { return column.name != "weight"; }

hid_t linked_type(ColumnInfo const& column) { return column.integer ? H5T_NATIVE_INT32 : H5T_NATIVE_DOUBLE; }

void copy_witnesses(hid_t file, EventFileInfo const& merged) {
    hsize_t rows = 0;
    for (Source const& source : merged.sources) rows += witnesses_of(source);
    if (rows == 0) return;
    hdf5::Handle const group = hdf5::create_group(file, WITNESSES), properties = hdf5::dataset_properties();
    hsize_t const chunk = std::min<hsize_t>(rows, 2048);
    hdf5::check(H5Pset_chunk(properties, 1, &chunk), "set up a column");
    hdf5::check(H5Pset_fletcher32(properties), "set up a column");
    std::vector<std::string> names;
    std::vector<hdf5::Handle> copies;
    for (ColumnInfo const& column : merged.columns) {
        if (!has_witnesses(column)) continue;
        names.push_back(column.name);
        copies.push_back(hdf5::create_dataset(group, column.name, linked_type(column), hdf5::list_space(rows),
                                              properties));
    }
    hsize_t first = 0;
    for (Source const& source : merged.sources) {
        if (source.events == 0) continue;
        Hdf5Reader reader(read_hdf5_info(source.path), names, witnesses_of(source));
        EventBatch const* const batch = reader.next();
        if (batch == nullptr || batch->size != witnesses_of(source)) refuse_changed(merged, source);
        for (std::size_t i = 0; i < copies.size(); ++i) {
            auto const write = [&]<class T>(std::span<T const> values) {
                hdf5::write_rows(copies[i], hdf5::native_type<T>(), first, values.size(), values.data());
            };
            std::visit(write, batch->columns[i].values);
        }
        first += batch->size;
    }
    hdf5::flush(file);  // while a failure can still be reported
}

/// A virtual column, piece after piece.
class ColumnLinks {
public:
    explicit ColumnLinks(hsize_t rows) : whole_(hdf5::list_space(rows)) {}

    /// The file "." is the merge itself.
    void append(std::string const& file, std::string const& dataset, hsize_t first, hsize_t count) {
        if (count == 0) return;
        hdf5::Handle const part = hdf5::list_space(first + count);
        hdf5::check(H5Sselect_hyperslab(part, H5S_SELECT_SET, &first, nullptr, &count, nullptr),
                    "select rows");
        hdf5::check(H5Sselect_hyperslab(whole_, H5S_SELECT_SET, &rows_, nullptr, &count, nullptr),
                    "select rows");
        hdf5::check(H5Pset_virtual(properties_, whole_, escape_percent(file).c_str(), dataset.c_str(), part),
                    "link a column");
        rows_ += count;
    }

    void create(hid_t events, ColumnInfo const& column) const {
        double const missing = std::numeric_limits<double>::quiet_NaN();
        if (!column.integer)
            hdf5::check(H5Pset_fill_value(properties_, H5T_NATIVE_DOUBLE, &missing), "set up a link");
        hdf5::Handle const dataset = hdf5::create_dataset(events, column.name, linked_type(column),
                                                          hdf5::list_space(rows_), properties_);
        hdf5::write_label(dataset, "unit", column.unit);
    }

private:
    hdf5::Handle whole_, properties_ = hdf5::dataset_properties();
    hsize_t rows_ = 0;
};

void link_column(hid_t events, ColumnInfo const& column, std::vector<Source> const& sources, hsize_t rows) {
    ColumnLinks links(rows);
    hsize_t first_copy = 0;
    for (Source const& source : sources) {
        hsize_t const copied = has_witnesses(column) ? witnesses_of(source) : 0;
        links.append(".", fmt::format("{}/{}", WITNESSES, column.name), first_copy, copied);
        links.append(source.path, "/events/" + column.name, copied, source.events - copied);
        first_copy += copied;
    }
    links.create(events, column);
}

}  // namespace

void write_hdf5_links(PartialFile const& partial, EventFileInfo const& merged) {
    std::vector<Source> sources = merged.sources;
    for (Source& source : sources)
        source.path = relative(source.path, absolute(partial.name()).parent_path());
    writing(partial.name(), [&] {
        FileInProgress file(create_event_file(partial));
        write_header(file, merged.header, merged.columns);
        write_sources(file, sources);
        copy_witnesses(file, merged);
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

Warnings open_file_warnings(EventFileInfo const& merged) {
    constexpr rlim_t least_usual_limit = 256, other_files = 16;
    rlimit limit{least_usual_limit, least_usual_limit};
    getrlimit(RLIMIT_NOFILE, &limit);
    if (merged.sources.size() + other_files <= std::min(limit.rlim_cur, least_usual_limit)) return {};
    return {
        fmt::format("{}: h5py and other HDF5 programs keep all its {} sources open, and read NaN for those "
                    "beyond the limit on open files. Raise that with `ulimit -n`, or merge without --soft.",
                    merged.path.string(), merged.sources.size())};
}

void check_hdf5_sources(EventFileInfo const& merged) {
    for (Source const& source : merged.sources) {
        require_source(merged, source.path);
        if (read_hdf5_info(source.path).fingerprint != source.fingerprint) refuse_changed(merged, source);
    }
}

}  // namespace sidis::host
