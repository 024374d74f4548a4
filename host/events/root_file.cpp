#include "host/events/root_file.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include <sidis/sf_names.hpp>

#include "host/events/input_file.hpp"
#include "host/events/root_layout.hpp"
#include "host/events/root_loader.hpp"

namespace sidis::host {
namespace {

/// Both give `work` the module and a name that ROOT cannot take for a URL, and name the file in failures.
template <class Work>
auto reading_root(std::filesystem::path const& path, Work const& work) {
    root::Module const& module = root_module(path);
    try {
        return work(module, absolute(path).string());
    } catch (std::runtime_error const& error) {
        throw DamagedFile(path, error.what());
    }
}

template <class Work>
void writing_root(std::filesystem::path const& path, Work const& work) {
    root::Module const& module = root_module(path);
    try {
        work(module, absolute(path).string());
    } catch (std::runtime_error const& error) {
        // After a short write, ROOT does not ask the system why.
        throw std::runtime_error(fmt::format("{}: cannot write: {}. Check the free space and the quota.",
                                             path.string(), error.what()));
    }
}

root::Contents root_contents(std::filesystem::path const& path) {
    if (container_of(path) != Container::root) throw InputError(path.string() + ": is not a ROOT file.");
    return reading_root(
        path, [](root::Module const& module, std::string const& name) { return module.read(name); });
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

void follow_chain(EventFileInfo& merged, std::vector<std::string> const& chain) {
    RunStatistics found;
    for (std::filesystem::path const path : chain) {
        if (!exists(path)) {
            throw InputError(fmt::format("{}: its source {} is missing. Put that file back, or merge again.",
                                         merged.path.string(), path.string()));
        }
        EventFileInfo const source = interpret(path, root_contents(path)).info;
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

std::vector<root::Branch> branches_for(EventBatch const& batch) {
    using enum root::Branch::Kind;
    std::vector<root::Branch> branches;
    for (ColumnInfo const& column : columns_of(batch)) {
        std::string const& name = column.name;
        if (name.ends_with("_E")) {
            std::string const vector = name.substr(0, name.size() - 2);
            branches.push_back({vector, four_vector, {vector + "_px", vector + "_py", vector + "_pz", name}});
        } else if (name == sf::NAMES.front()) {
            branches.push_back({"sf", reals, {sf::NAMES.begin(), sf::NAMES.end()}});
        } else if (!name.starts_with("F_") && !name.ends_with("_px") && !name.ends_with("_py") &&
                   !name.ends_with("_pz")) {
            branches.push_back({name, column.integer ? integer : reals, {name}});
        }
    }
    return branches;
}

class RootWriter final : public EventWriter {
public:
    explicit RootWriter(WriterSetup setup) : setup_(std::move(setup)) {}

    void write(EventBatch const& batch) override {
        if (!tree_) branches_ = branches_for(batch);
        std::vector<void const*> columns;
        for (root::Branch const& branch : branches_) {
            for (std::string const& leaf : branch.leaves) {
                if (branch.kind == root::Branch::Kind::integer) {
                    columns.push_back(batch.integers(leaf).data());
                } else {
                    columns.push_back(batch.reals(leaf).data());
                }
            }
        }
        stats_.add_events(batch);
        writing_root(setup_.path, [&](root::Module const& module, std::string const& name) {
            if (!tree_) tree_ = module.create(name, branches_, setup_.compression);
            tree_->fill(columns, batch.size);
        });
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        stats_.normalise(statistics);
        EventFileInfo const info{.header = setup_.header, .statistics = statistics, .complete = complete};
        writing_root(setup_.path,
                     [&](auto const&, auto const&) { tree_->finish(to_root_objects(info, stats_)); });
    }

private:
    WriterSetup setup_;
    std::vector<root::Branch> branches_;
    std::unique_ptr<root::TreeWriter> tree_;
    RootStats stats_;
};

}  // namespace

RootFile read_root(std::filesystem::path const& path) {
    root::Contents const contents = root_contents(path);
    RootFile file = interpret(path, contents);
    if (!contents.chain.empty()) follow_chain(file.info, contents.chain);
    return file;
}

void verify_root(EventFileInfo const& info, RunOptions const& options) {
    std::uint64_t done = 0;
    for (Source const& source : info.holders()) {
        reading_root(source.path,
                     [](root::Module const& module, std::string const& name) { module.verify(name); });
        done += source.events;
        report_or_stop(options, {"checking", done, info.statistics.events});
    }
}

FileSummary summarise(RootFile const& file) {
    FileSummary summary = file.info.summary("root");
    if (summary.program == SIDISGEN)
        summary.cross_sections = file.stats.cross_sections(summary.statistics.corrected);
    return summary;
}

FileSummary inspect_root(std::filesystem::path const& path, RunOptions const& options, bool verify) {
    root::Contents const contents = root_contents(path);
    if (!contents.has_events && contents.objects.contains("params/setup.beam")) {  // sidisgen's sampler
        return {.file = path,
                .kind = FileSummary::Kind::grid,
                .format = "root",
                .program = SIDISGEN,
                .params = header_from(contents.objects).params};
    }
    RootFile const file = read_root(path);
    if (verify) verify_root(file.info, options);
    return summarise(file);
}

void write_root_merge(std::filesystem::path const& path, RootFile const& merged, bool soft) {
    // ROOT looks for a chain's files from the working directory, so only absolute paths always work.
    std::vector<std::pair<std::string, std::int64_t>> inputs;
    inputs.reserve(merged.info.sources.size());
    for (Source const& source : merged.info.sources)
        inputs.emplace_back(canonical(source.path), source.events);
    writing_root(path, [&](root::Module const& module, std::string const& name) {
        module.join(name, inputs, soft, to_root_objects(merged.info, merged.stats));
    });
}

std::unique_ptr<EventWriter> make_root_writer(WriterSetup setup) {
    return std::make_unique<RootWriter>(std::move(setup));
}

}  // namespace sidis::host
