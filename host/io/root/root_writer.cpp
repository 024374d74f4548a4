#include "host/io/root/root_writer.hpp"

#include <sidis/sf_names.hpp>

#include "host/io/root/baskets.hpp"
#include "host/io/root/root_layout.hpp"
#include "host/io/root/root_loader.hpp"
#include "host/io/root/root_seal.hpp"

namespace sidis::host {
namespace {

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

/// Streams one leaf into each entry of `data`, from its byte `first`.
template <class T>
void stream_leaf(std::span<T const> values, std::size_t first, std::size_t entry_bytes,
                 std::vector<char>& data) {
    char* const start = &data[first];
    for (std::size_t row = 0, rows = data.size() / entry_bytes; row < rows; ++row)
        put_big_endian(start + row * entry_bytes, values[row]);
}

class RootWriter final : public FormatWriter {
public:
    explicit RootWriter(WriterSetup setup) : setup_(std::move(setup)) {}

    Blocking start(EventBatch const& columns) override {
        branches_ = branches_for(columns);
        writing_root(setup_.path.name(), [&](root::Module const& module) {
            setup_.path.create([&](std::filesystem::path const& hidden) {
                tree_ = module.create(name_for_root(hidden), branches_, setup_.compression);
            });
        });
        if (std::ranges::count(branches_, root::Branch::Kind::four_vector, &root::Branch::kind) > 0)
            four_vector_head_ = tree_->four_vector_head();
        baskets_.end = tree_->end();
        return {.events = 1U << 14U};
    }

    std::unique_ptr<BlockEncoder> make_encoder() override { return std::make_unique<Encoder>(*this); }

    void prepare_finish() override { writing_root(setup_.path.name(), &root::Module::rehearse); }

    void finish(RunStatistics const& statistics, bool complete) override {
        stats_.normalise(statistics);
        EventFileInfo const info{.path = setup_.path.name(),
                                 .header = setup_.header,
                                 .statistics = statistics,
                                 .complete = complete};
        writing_root(setup_.path.name(),
                     [&](auto const&) { tree_->finish(baskets_, to_root_objects(info, stats_)); });
        seal_root(setup_.path, setup_.threads);
    }

private:
    class Encoder final : public BlockEncoder {
    public:
        explicit Encoder(RootWriter& writer)
            : writer_(writer),
              block_(root_module(writer.setup_.path.name()), root::EVENT_TREE, writer.setup_.compression) {}

        void encode(EventBatch const& events, std::uint64_t /*first*/) override {
            stats_ = {};
            stats_.add_events(events);
            block_.clear();
            for (root::Branch const& branch : writer_.branches_) {
                stream(branch, events);
                block_.add(branch.name, events.size, data_, starts_);
            }
        }
        void place() override {
            writer_.stats_ += stats_;
            block_.place(writer_.baskets_);
        }
        void store() override { block_.store(writer_.setup_.path); }

    private:
        void stream(root::Branch const& branch, EventBatch const& events) {
            starts_.clear();
            if (branch.kind == root::Branch::Kind::integer) {
                data_.resize(events.size * sizeof(std::int32_t));
                return stream_leaf(events.integers(branch.name), 0, sizeof(std::int32_t), data_);
            }
            bool const object = branch.kind == root::Branch::Kind::four_vector;
            std::size_t const head = object ? writer_.four_vector_head_.size() : 0;
            std::size_t const entry_bytes = head + branch.leaves.size() * sizeof(double);
            data_.resize(events.size * entry_bytes);
            for (std::size_t start = 0; object && start < data_.size(); start += entry_bytes) {
                std::memcpy(&data_[start], writer_.four_vector_head_.data(), head);
                starts_.push_back(static_cast<std::uint32_t>(start));
            }
            for (std::size_t i = 0; i < branch.leaves.size(); ++i)
                stream_leaf(events.reals(branch.leaves[i]), head + i * sizeof(double), entry_bytes, data_);
        }

        RootWriter& writer_;
        BasketBlock block_;
        RootStats stats_;
        std::vector<char> data_;
        std::vector<std::uint32_t> starts_;
    };

    WriterSetup setup_;
    std::string four_vector_head_;
    root::Baskets baskets_;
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
