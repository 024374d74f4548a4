#include "host/io/merge/merge.hpp"

#include <fmt/format.h>

#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_links.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"
#include "host/io/merge/pooling.hpp"
#include "host/io/root/root_writer.hpp"

namespace sidis::host {
namespace {

constexpr std::size_t MAX_MERGE_INPUTS = 50'000;

EventFileInfo plan_merge(OutputFile const& output, std::vector<EventFileInfo> const& inputs,
                         RunOptions const& options) {
    EventFileInfo merged = pool(inputs, output.path());
    for (Source const& source : merged.sources) require_distinct(output.path(), source.path);
    warn_of(merged.warnings(), options);
    return merged;
}

void copy_hdf5_events(OutputFile& output, EventFileInfo const& merged, RunOptions const& options) {
    Hdf5Reader reader(merged);
    auto const writer = make_writer(Format::hdf5, setup_from_card(output.start_disposable(), merged));
    reader.copy_to(*writer, "merging", options);
}

FileSummary merge_hdf5(OutputFile& output, std::vector<std::filesystem::path> const& paths, bool soft,
                       bool verify, RunOptions const& options) {
    std::vector<EventFileInfo> inputs;
    for (std::filesystem::path const& path : paths) {
        inputs.push_back(read_hdf5_info(path));
        check_hdf5_sources(inputs.back());
        report_or_stop(options, {"opening", inputs.size(), paths.size()});
    }
    EventFileInfo merged = plan_merge(output, inputs, options);
    for (EventFileInfo& input : inputs) {
        if (input.header.params["file.precision"] == "double")
            merged.header.params["file.precision"] = "double";
    }
    if (soft) {
        if (verify) Hdf5Reader(merged).verify(options);
        write_hdf5_links(output.start_disposable(), merged);
    } else {
        copy_hdf5_events(output, merged, options);
        merged.sources.clear();
    }
    FileSummary summary = merged.summary("hdf5");
    Warnings const of_links = open_file_warnings(merged);  // true of this file, but not of one made from it
    warn_of(of_links, options);
    add_warnings(summary.warnings, of_links);
    return summary;
}

FileSummary merge_root(OutputFile& output, std::vector<std::filesystem::path> const& paths, bool soft,
                       bool verify, RunOptions const& options) {
    RootFile merged;
    std::vector<EventFileInfo> inputs;
    for (std::filesystem::path const& path : paths) {
        RootFile input = read_root(path, options, verify);
        merged.stats += input.stats;
        inputs.push_back(std::move(input.info));
    }
    merged.info = plan_merge(output, inputs, options);
    write_root_merge(output.start_disposable(), merged, soft);
    if (!soft) merged.info.sources.clear();
    return summarise(merged);
}

}  // namespace

FileSummary merge_into(OutputFile& output, std::vector<std::filesystem::path> const& inputs, bool soft,
                       bool verify, RunOptions const& options) {
    auto* const write = output_format(output.path()) == Format::root ? merge_root : merge_hdf5;
    FileSummary summary = write(output, inputs, soft, verify, options);
    output.publish();
    return summary;
}

}  // namespace sidis::host

namespace sidis {

FileSummary merge(std::filesystem::path const& output, std::vector<std::filesystem::path> const& inputs,
                  MergeOptions const& how, RunOptions const& options) {
    if (inputs.empty())
        throw InputError(output.string() + ": there is nothing to merge. Name the inputs after it.");
    if (inputs.size() > host::MAX_MERGE_INPUTS) {
        throw InputError(fmt::format("{}: a merge takes at most {} inputs, not {}. Merge them in groups.",
                                     output.string(), host::MAX_MERGE_INPUTS, inputs.size()));
    }
    host::Format const format = host::output_format(output);
    for (std::filesystem::path const& input : inputs) {
        bool const is_root = host::container_of(input) == host::Container::root;
        if (format != (is_root ? host::Format::root : host::Format::hdf5)) {
            throw InputError(
                fmt::format("{}: merges only into a {} file, not into {}. `convert` changes the format.",
                            input.string(), is_root ? ".root" : ".h5", output.string()));
        }
        host::require_distinct(output, input);
    }
    host::OutputFile file(output, how.force);
    file.require_unused();
    return host::merge_into(file, inputs, how.soft, true, options);
}

}  // namespace sidis
