#include "host/io/hepmc3/hepmc3_tree.hpp"

#include <algorithm>

#include "host/io/events/particle_writer.hpp"
#include "host/io/hepmc3/tree_block.hpp"
#include "host/io/root/root_loader.hpp"

namespace sidis::host {
namespace {

class Hepmc3TreeWriter final : public ParticleWriter {
public:
    using ParticleWriter::ParticleWriter;

    Blocking start(EventBatch const& /*columns*/) override {
        writing_root(setup_.path.name(), [&](root::Module const& module) {
            setup_.path.create([&](std::filesystem::path const& hidden) {
                tree_ = module.create_hepmc3(name_for_root(hidden), setup_.compression);
            });
        });
        baskets_.end = tree_->end();
        return {.events = 4096};
    }

    void prepare_finish() override { writing_root(setup_.path.name(), &root::Module::rehearse); }

private:
    std::unique_ptr<BlockEncoder> make_particle_encoder() override {
        return std::make_unique<Encoder>(*this);
    }

    void write_ending(RunEnding const& ending) override {
        if (!baskets_.branches.empty()) {
            add_final_cross_section(ending);
            add_final_warnings(ending.warnings);
        }
        writing_root(setup_.path.name(), [&](root::Module const&) { tree_->finish(baskets_, {}); });
        setup_.path.flush();
    }

    class Encoder final : public BlockEncoder {
    public:
        explicit Encoder(Hepmc3TreeWriter& writer) : writer_(writer), block_(writer.setup_) {}

        void encode(EventBatch const& events, std::uint64_t first) override { block_.encode(events, first); }
        void place() override {
            std::swap(writer_.last_block_, block_.attribute_values);
            block_.baskets.place(writer_.baskets_);
        }
        void store() override { block_.baskets.store(writer_.setup_.path); }

    private:
        Hepmc3TreeWriter& writer_;
        hepmc3::TreeBlock block_;
    };

    /// The events' branch of that name comes before the run's.
    void add_final_cross_section(RunEnding const& ending) {
        auto& [entries, last] = last_block_;
        last.front() = hepmc3::cross_section_text(ending.cross_section, &ending.statistics);
        entries.keep(entries.starts.size() - 1);
        entries.add(hepmc3::streamed(last));
        auto const is_values = [](auto const& branch) { return branch.first == hepmc3::ATTRIBUTE_VALUES; };
        replace(std::ranges::find_if(baskets_.branches, is_values)->second.back(), std::move(entries));
    }

    void add_final_warnings(Warnings const& warnings) {
        root::Basket& first = baskets_.branches.back().second.front();
        replace(first, hepmc3::run_attribute_values(setup_.header, warnings, first.entries));
    }

    /// Writes the basket anew at the end of the file. Nothing refers to its old bytes then.
    void replace(root::Basket& basket, hepmc3::Entries entries) {
        BasketBlock block(root_module(setup_.path.name()), root::HEPMC3_TREE, setup_.compression);
        block.add(hepmc3::ATTRIBUTE_VALUES, entries.starts.size(), entries.data, entries.starts);
        root::Baskets written{.end = baskets_.end};
        block.place(written);
        block.store(setup_.path);
        baskets_.end = written.end;
        basket = written.branches.front().second.front();
    }

    std::unique_ptr<root::TreeWriter> tree_;
    root::Baskets baskets_;
    hepmc3::AttributeValues last_block_;
};

}  // namespace

std::unique_ptr<FormatWriter> make_hepmc3_tree_writer(WriterSetup const& setup) {
    return std::make_unique<Hepmc3TreeWriter>(setup);
}

}  // namespace sidis::host
