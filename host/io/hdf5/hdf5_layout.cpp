#include "host/io/hdf5/hdf5_layout.hpp"

#include <fmt/format.h>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/events/checksum.hpp"
#include "host/io/events/param_value.hpp"
#include "host/io/events/statistics_fields.hpp"

namespace sidis::host {
namespace {

constexpr std::int32_t HDF5_FORMAT_VERSION = 1;
constexpr char const* IN_CHECKPOINT = "in_checkpoint";  // only in files whose checkpoints could tear

std::string format_tag(FileSummary::Kind kind) {
    return kind == FileSummary::Kind::events ? "sidis-gpu events" : "sidis-gpu grid";
}

struct WriteValue {
    hid_t group;
    std::string const& name;

    void operator()(bool value) const { hdf5::write_flag(group, name, value); }
    void operator()(std::string const& value) const { hdf5::write_label(group, name, value); }
    void operator()(std::vector<double> const& values) const { hdf5::write_numbers(group, name, values); }
    void operator()(auto number) const { hdf5::write_number(group, name, number); }
};

template <class T>
void require_size(std::vector<T> const& list, std::size_t size) {
    if (list.size() != size) throw hdf5::Error("the lists of /provenance differ in length");
}

FileHeader read_header(hid_t file, hid_t provenance) {
    FileHeader header{.params = with_later_keys(hdf5::read_text_map(provenance, "card")),
                      .physics = hdf5::read_text_map(provenance, "physics"),
                      .program = hdf5::read_text(provenance, "program"),
                      .backend = hdf5::read_text(provenance, "backend"),
                      .grid = hdf5::read_number<std::uint64_t>(provenance, "grid"),
                      .part = hdf5::read_text(provenance, "part"),
                      .luminosity = hdf5::read_number<double>(provenance, "luminosity")};
    auto const seeds = hdf5::read_numbers<std::int64_t>(provenance, "seeds");
    auto const streams = hdf5::read_numbers<std::uint32_t>(provenance, "streams");
    require_size(streams, seeds.size());
    for (std::size_t i = 0; i < seeds.size(); ++i) header.streams.push_back({seeds[i], streams[i]});
    read_caveats(file, header.warnings, header.limits);
    return header;
}

std::vector<ColumnInfo> read_columns(hid_t provenance) {
    auto const names = hdf5::read_texts(provenance, "columns");
    auto const units = hdf5::read_texts(provenance, "units");
    auto const integer = hdf5::read_numbers<std::int32_t>(provenance, "integer");
    require_size(units, names.size());
    require_size(integer, names.size());
    std::vector<ColumnInfo> columns(names.size());
    for (std::size_t i = 0; i < names.size(); ++i) columns[i] = {names[i], units[i], integer[i] != 0};
    return columns;
}

std::vector<Source> read_sources(hid_t file, std::filesystem::path const& path) {
    hdf5::Handle const group = hdf5::open_group(file, "sources");
    auto const paths = hdf5::read_texts(group, "paths");
    auto const events = hdf5::read_numbers<std::uint64_t>(group, "events");
    auto const fingerprints = hdf5::read_numbers<std::uint64_t>(group, "fingerprints");
    require_size(events, paths.size());
    require_size(fingerprints, paths.size());
    std::filesystem::path const folder = (is_symlink(path) ? canonical(path) : path).parent_path();
    std::vector<Source> sources(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i)
        sources[i] = {folder / paths[i], events[i], fingerprints[i]};
    return sources;
}

/// Also checks the length of each column. After a kill they may run on past the last checkpoint.
std::uint64_t fingerprint_columns(hid_t file, EventFileInfo const& info) {
    hdf5::Handle const events = hdf5::open_group(file, "events");
    Checksum fingerprint;
    fingerprint.add(&info.statistics.norm, 1);
    for (ColumnInfo const& column : info.columns) {
        hdf5::Handle const dataset = hdf5::open_dataset(events, column.name);
        std::uint64_t const rows = hdf5::element_count(dataset);
        if (rows < info.statistics.events || (info.complete && rows > info.statistics.events)) {
            throw hdf5::Error(fmt::format("the column {} has {} events, not {}", column.name, rows,
                                          info.statistics.events));
        }
        auto const checksum = hdf5::read_number<std::uint64_t>(dataset, CHECKSUM_ATTRIBUTE);
        fingerprint.add(&checksum, 1);
    }
    return fingerprint.value();
}

}  // namespace

FileInProgress::~FileInProgress() {
    if (file_.is_open()) hdf5::abandon(file_);
}

void FileInProgress::close() {
    hdf5::flush(file_);  // HDF5 recovers from a failure here, but not from one while closing
    file_.close();
}

hdf5::Attributes tag_attributes(FileSummary::Kind kind) {
    return {{"format", format_tag(kind)}, {"format_version", HDF5_FORMAT_VERSION}};
}

hdf5::Handle create_tagged(std::filesystem::path const& path, FileSummary::Kind kind) {
    hdf5::Handle file = hdf5::create_file(path);
    hdf5::write_attributes(file, tag_attributes(kind));
    return file;
}

hdf5::Handle create_event_file(PartialFile const& partial) {
    hdf5::Handle file;
    partial.create([&](auto const& hidden) { file = create_tagged(hidden, FileSummary::Kind::events); });
    return file;
}

FileSummary::Kind kind_of(std::filesystem::path const& path) {
    std::string const tag = reading(path, [&] { return hdf5::read_text(hdf5::open_file(path), "format"); });
    for (auto const kind : {FileSummary::Kind::events, FileSummary::Kind::grid}) {
        if (tag == format_tag(kind)) return kind;
    }
    throw DamagedFile(path, "its format is unknown");
}

hdf5::Handle open_tagged(std::filesystem::path const& path, FileSummary::Kind kind) {
    char const* const wanted =
        kind == FileSummary::Kind::events ? "an HDF5 event file" : "a grid of sidis-gpu";
    if (container_of(path) == Container::root) {
        throw InputError(fmt::format("{}: is a ROOT file, but {} is needed.", path.string(), wanted));
    }
    if (kind_of(path) != kind) {
        throw InputError(fmt::format("{}: holds {}, but {} is needed.", path.string(),
                                     kind == FileSummary::Kind::events ? "a grid" : "events", wanted));
    }
    hdf5::Handle file = hdf5::open_file(path);
    auto const version = hdf5::read_number<std::int32_t>(file, "format_version");
    if (version > HDF5_FORMAT_VERSION) {
        throw InputError(
            fmt::format("{}: has format version {}, and {} reads up to {}. Use a newer sidis-gpu.",
                        path.string(), version, this_program(), HDF5_FORMAT_VERSION));
    }
    return file;
}

hdf5::Attributes statistics_attributes(RunStatistics const& statistics) {
    hdf5::Attributes all;
    for_each_field(statistics, [&](std::string const& name, auto value) { all[name] = value; });

    // The rest follows from those, and is there for people.
    all["trials"] = statistics.trials();
    all["negative_share"] = statistics.negative_share();
    all["overweight_share"] = statistics.overweight_share();
    auto const add_estimate = [&](std::string const& name, std::optional<Estimate> const& estimate) {
        all[name + "_nb"] = estimate.value_or(Estimate{}).value;
        all[name + "_error_nb"] = estimate.value_or(Estimate{}).error;
    };
    CrossSections const sigma = statistics.cross_sections();
    add_estimate("cross_section", sigma.total);
    for (EventType const& type : EVENT_TYPES) {
        if (!type.is_known_to(statistics)) continue;
        add_estimate(std::string(type.name) + "_cross_section",
                     sigma.*type.place_of_sum(statistics.corrected));
    }
    return all;
}

void write_statistics(hid_t file, RunStatistics const& statistics) {
    hdf5::write_attributes(hdf5::create_group(file, "stats"), statistics_attributes(statistics));
}

RunStatistics read_statistics(hid_t file) {
    hdf5::Handle const group = hdf5::open_group(file, "stats");
    RunStatistics statistics =
        statistics_with([&](std::string const& name) { return hdf5::has_attribute(group, name); });
    for_each_field(statistics, [&]<class T>(std::string const& name, T& value) {
        if constexpr (std::is_same_v<T, bool>) {
            value = hdf5::read_flag(group, name);
        } else {
            value = hdf5::read_number<T>(group, name);
        }
    });
    return statistics;
}

void write_params(hid_t file, KeyValues const& params) {
    hdf5::Handle const group = hdf5::create_group(file, "params");
    for (auto const& [key, text] : params) std::visit(WriteValue{group, key}, typed_param(key, text));
}

void write_header(hid_t file, FileHeader const& header, std::vector<ColumnInfo> const& columns) {
    KeyValues shown = header.params;
    shown["program"] = header.program;
    shown["backend"] = header.backend;
    write_params(file, shown);

    hdf5::Handle const group = hdf5::create_group(file, "provenance");
    hdf5::write_text_map(group, "card", header.params);
    hdf5::write_text_map(group, "physics", header.physics);
    hdf5::write_text(group, "program", header.program);
    hdf5::write_text(group, "backend", header.backend);
    hdf5::write_number(group, "grid", header.grid);
    hdf5::write_text(group, "part", header.part);
    hdf5::write_number(group, "luminosity", header.luminosity);
    hdf5::write_numbers(group, "seeds", members(header.streams, &RandomStream::seed));
    hdf5::write_numbers(group, "streams", members(header.streams, &RandomStream::stream));
    hdf5::write_texts(group, "columns", members(columns, &ColumnInfo::name));
    hdf5::write_texts(group, "units", members(columns, &ColumnInfo::unit));
    std::vector<bool> const integer = members(columns, &ColumnInfo::integer);
    hdf5::write_numbers(group, "integer", std::vector<std::int32_t>(integer.begin(), integer.end()));
}

void read_caveats(hid_t file, Warnings& warnings, SampledLimits& limits) {
    hdf5::Handle const provenance = hdf5::open_group(file, "provenance");
    if (hdf5::has_attribute(provenance, "warnings")) warnings = hdf5::read_texts(provenance, "warnings");
    if (!hdf5::has_member(file, "limits")) return;
    hdf5::Handle const group = hdf5::open_group(file, "limits");
    for (std::string const& name : hdf5::attribute_names(group))
        hdf5::read_attribute(group, name, H5T_NATIVE_DOUBLE, 2, limits[name].data());
}

void write_caveats(hid_t file, FileHeader const& header, Warnings const& all_warnings) {
    write_header_caveats(file, header);
    hdf5::write_labels(hdf5::open_group(file, "stats"), "warnings", all_warnings);
}

void write_header_caveats(hid_t file, FileHeader const& header) {
    hdf5::write_texts(hdf5::open_group(file, "provenance"), "warnings", header.warnings);
    hdf5::Handle const limits = hdf5::create_group(file, "limits");
    for (auto const& [name, range] : header.limits)
        hdf5::write_numbers(limits, name, std::vector(range.begin(), range.end()));
}

void write_sources(hid_t file, std::vector<Source> const& sources) {
    hdf5::Handle const group = hdf5::create_group(file, "sources");
    std::vector<std::filesystem::path> const paths = members(sources, &Source::path);
    hdf5::write_texts(group, "paths", {paths.begin(), paths.end()});
    hdf5::write_numbers(group, "events", members(sources, &Source::events));
    hdf5::write_numbers(group, "fingerprints", members(sources, &Source::fingerprint));
}

EventFileInfo read_hdf5_info(std::filesystem::path const& path) {
    return reading(path, [&] {
        hdf5::Handle const file = open_tagged(path, FileSummary::Kind::events);
        if (hdf5::has_attribute(file, IN_CHECKPOINT) && hdf5::read_flag(file, IN_CHECKPOINT))
            throw hdf5::Error("its job ended in the middle of a checkpoint");
        hdf5::Handle const provenance = hdf5::open_group(file, "provenance");
        EventFileInfo info{.path = path,
                           .header = read_header(file, provenance),
                           .statistics = read_statistics(file),
                           .complete = hdf5::read_flag(file, "complete"),
                           .columns = read_columns(provenance)};
        if (hdf5::has_member(file, "sources")) {
            info.sources = read_sources(file, path);
        } else {
            info.fingerprint = fingerprint_columns(file, info);
        }
        return info;
    });
}

hdf5::Handle open_column(hid_t events, std::string const& name) {
    hsize_t const cached_rows = hdf5::filtered_chunk_rows(hdf5::open_dataset(events, name));
    hdf5::Handle const access(H5Pcreate(H5P_DATASET_ACCESS), "set up the chunk cache");
    hdf5::check(H5Pset_chunk_cache(access, 1, cached_rows * sizeof(double), 1), "set up the chunk cache");
    return hdf5::open_dataset(events, name, access);
}

bool is_single_precision(hid_t column) {
    hdf5::Handle const type(H5Dget_type(column), "read the type of a column");
    return H5Tget_class(type) == H5T_FLOAT && H5Tget_size(type) == sizeof(float);
}

}  // namespace sidis::host
