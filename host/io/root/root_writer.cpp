#include "host/io/root/root_writer.hpp"

#include <fmt/format.h>

#include <sidis/sf_names.hpp>

#include "host/io/root/root_layout.hpp"
#include "host/io/root/root_loader.hpp"
#include "host/io/root/root_seal.hpp"

namespace sidis::host {
namespace {

/// Gives `work` the module, and names the file in failures.
template <class Work>
void writing_root(std::filesystem::path const& path, Work const& work) {
    root::Module const& module = root_module(path);
    try {
        work(module);
    } catch (std::runtime_error const& error) {
        // After a short write, ROOT does not ask the system why.
        throw std::runtime_error(fmt::format("{}: cannot write: {}. Check the free space and the quota.",
                                             path.string(), error.what()));
    }
}

/// One that ROOT cannot take for a URL.
std::string name_for_root(std::filesystem::path const& path) { return absolute(path).string(); }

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
        } else if (!name.starts_with("F_") && !is_momentum_column(name)) {
            branches.push_back({name, column.integer ? integer : reals, {name}});
        }
    }
    return branches;
}

class RootWriter final : public InOrderWriter {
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
        writing_root(setup_.path.name(), [&](root::Module const& module) {
            if (!tree_) {
                setup_.path.create([&](std::filesystem::path const& hidden) {
                    tree_ = module.create(name_for_root(hidden), branches_, setup_.compression);
                });
            }
            tree_->fill(columns, batch.size);
        });
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        stats_.normalise(statistics);
        EventFileInfo const info{.path = setup_.path.name(),
                                 .header = setup_.header,
                                 .statistics = statistics,
                                 .complete = complete};
        writing_root(setup_.path.name(), [&](auto const&) { tree_->finish(to_root_objects(info, stats_)); });
        seal_root(setup_.path);
    }

private:
    WriterSetup setup_;
    std::vector<root::Branch> branches_;
    std::unique_ptr<root::TreeWriter> tree_;
    RootStats stats_;
};

}  // namespace

void write_root_merge(PartialFile const& file, RootFile const& merged, bool soft) {
    // ROOT looks for a chain's files from the working directory, so only absolute paths always work.
    std::vector<std::pair<std::string, std::int64_t>> inputs;
    inputs.reserve(merged.info.sources.size());
    for (Source const& source : merged.info.sources)
        inputs.emplace_back(canonical(source.path), source.events);
    PrivateName const hidden(file.name());
    writing_root(file.name(), [&](root::Module const& module) {
        module.join(name_for_root(hidden.path()), inputs, soft, to_root_objects(merged.info, merged.stats),
                    [&] { file.adopt(hidden); });
    });
    seal_root(file);
}

std::unique_ptr<FormatWriter> make_root_writer(WriterSetup setup) {
    return std::make_unique<RootWriter>(std::move(setup));
}

}  // namespace sidis::host
