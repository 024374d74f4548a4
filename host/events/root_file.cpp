#include "host/events/root_file.hpp"

#include <cmath>

#include "host/events/input_file.hpp"
#include "host/events/root_layout.hpp"
#include "host/events/root_loader.hpp"
#include "host/events/root_seal.hpp"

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

RootFile interpret(std::filesystem::path const& path, root::Contents const& contents) {
    if (!contents.has_events) throw DamagedFile(path, "it has no tree called events");
    RootFile file;
    try {
        file = {info_from(contents.objects), RootStats::from(contents.objects)};
    } catch (std::exception const&) {
        throw DamagedFile(path, "its stats or params are incomplete");
    }
    file.info.path = path;
    for (root::Branch const& branch : contents.branches) {
        file.info.columns.push_back({branch.name, "", branch.kind == root::Branch::Kind::integer});
    }
    if (contents.chain.empty() &&
        static_cast<std::uint64_t>(contents.entries) != file.info.statistics.events) {
        throw DamagedFile(path, "its stats do not count its events");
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
    bool const same_norm = std::abs(found.norm - merged.statistics.norm) <= 1e-12 * found.norm;
    if (found.events != merged.statistics.events || found.trials() != merged.statistics.trials() ||
        !same_norm) {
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
    if (summary.program == SIDISGEN)
        summary.cross_sections = file.stats.cross_sections(summary.statistics.corrected);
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
