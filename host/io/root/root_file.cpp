#include "host/io/root/root_file.hpp"

#include <cmath>

#include <fmt/format.h>

#include "host/io/events/input_file.hpp"
#include "host/io/root/root_layout.hpp"
#include "host/io/root/root_loader.hpp"
#include "host/io/root/root_seal.hpp"

namespace sidis::host {
namespace {

/// To `verify` a file without a seal, all that can be done is to unpack its events.
root::Contents root_contents(std::filesystem::path const& path, RunOptions const& options, bool verify) {
    report_or_stop(options, {"checking", 0, 1});  // ROOT itself cannot be stopped
    if (container_of(path) != Container::root) throw InputError(path.string() + ": is not a ROOT file.");
    root::Module const& module = root_module(path);
    bool const unpack = verify && !check_root_seal(path, options);
    std::string const name = absolute(path).string();  // which ROOT cannot take for a URL
    try {
        root::Contents contents = module.read(name);
        if (unpack && contents.has_events && contents.chain.empty()) module.verify(name);
        return contents;
    } catch (std::runtime_error const& error) {
        throw DamagedFile(path, error.what());
    }
}

bool nearly_equal(double a, double b) { return std::abs(a - b) <= 1e-12 * std::abs(a); }

bool same_counts(RunStatistics const& a, RunStatistics const& b) {
    return a.events == b.events && a.trials() == b.trials() && nearly_equal(a.norm, b.norm);
}

/// hadd joins the trees and adds up each TParameter, but keeps the arrays of stats/ from one input.
[[noreturn]] void refuse_inconsistent(std::filesystem::path const& path, std::string_view cause) {
    throw InputError(fmt::format(
        "{}: its stats do not count its events ({}), so weight/norm gives a wrong cross section. That "
        "happens when hadd or TFileMerger joins files. Join the original files with `sidis-gpu merge`.",
        path.string(), cause));
}

template <class Read>
auto reading_objects(std::filesystem::path const& path, Read const& read) try {
    return read();
} catch (std::exception const&) {
    throw DamagedFile(path, "its stats or params are incomplete");
}

RootFile interpret(std::filesystem::path const& path, root::Contents const& contents) {
    if (!contents.has_events && path.string().ends_with(".hepmc3.tree.root")) {
        throw InputError(
            path.string() +
            ": HepMC3's tree cannot be read back here. To inspect or merge events, write a .h5 file, "
            "and convert it afterwards.");
    }
    if (!contents.has_events) throw DamagedFile(path, "it has no tree called events");
    RootStats const stats = reading_objects(path, [&] { return RootStats::from(contents.objects); });
    RunStatistics const counted = stats.counts(true);
    // Before the params, which make no sense once they are added up.
    if (contents.chain.empty() && static_cast<std::uint64_t>(contents.entries) != counted.events)
        refuse_inconsistent(path, fmt::format("{} against {}", counted.events, contents.entries));
    RootFile file{reading_objects(path, [&] { return info_from(contents.objects); }), stats};
    if (!same_counts(counted, file.info.statistics)) refuse_inconsistent(path, "provenance/ disagrees");
    file.info.path = path;
    for (root::Branch const& branch : contents.branches) {
        file.info.columns.push_back({branch.name, "", branch.kind == root::Branch::Kind::integer});
    }
    return file;
}

void follow_chain(EventFileInfo& merged, std::vector<std::string> const& chain, RunOptions const& options,
                  bool verify) {
    RunStatistics found;
    for (std::filesystem::path const path : chain) {
        require_source(merged, path);
        EventFileInfo const source = interpret(path, root_contents(path, options, verify)).info;
        merged.sources.push_back({path, source.statistics.events});
        merged.columns = source.columns;
        found = combine(found, source.statistics);
    }
    if (!same_counts(found, merged.statistics)) {
        throw InputError(merged.path.string() + ": a source has changed since the merge. Merge again.");
    }
}

RootFile with_sources(std::filesystem::path const& path, root::Contents const& contents,
                      RunOptions const& options, bool verify) {
    RootFile file = interpret(path, contents);
    if (!contents.chain.empty()) follow_chain(file.info, contents.chain, options, verify);
    return file;
}

}  // namespace

RootFile read_root(std::filesystem::path const& path, RunOptions const& options, bool verify) {
    return with_sources(path, root_contents(path, options, verify), options, verify);
}

FileSummary summarise(RootFile const& file) {
    FileSummary summary = file.info.summary("root");
    if (summary.program != SIDISGEN) return summary;
    summary.cross_sections = file.stats.cross_sections(summary.statistics.corrected);
    summary.events_cross_section = summary.cross_sections.total;
    summary.params = with_later_keys(summary.params);  // not in the header, which a merge writes for sidisgen
    return summary;
}

FileSummary inspect_root(std::filesystem::path const& path, RunOptions const& options, bool verify) {
    root::Contents const contents = root_contents(path, options, verify);
    if (!contents.has_events && contents.objects.contains("params/setup.beam")) {  // sidisgen's sampler
        return {.file = path,
                .kind = FileSummary::Kind::grid,
                .format = "root",
                .program = SIDISGEN,
                .params = header_from(contents.objects).params};
    }
    return summarise(with_sources(path, contents, options, verify));
}

}  // namespace sidis::host
