#pragma once

#include <atomic>
#include <string>

#include <sidis/production.hpp>

#include "tests/support/event_files.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {

inline constexpr char const* TOY_CARD = R"(
setup.beam e
setup.target p
setup.hadron pi+
setup.beam_energy 10.6
setup.beam_pol 0.8
setup.target_pol 0 0.7 0
phys.sf_set toy
phys.rc_method approx
phys.mass_threshold 1.073249081
cut.x 0.1 0.6
cut.Q_sq 2 3.5
cut.z 0.3 0.7
cut.W_sq 5.29 inf
)";

/// Jobs of a toy card in a scratch folder. They share one grid, since training takes most of their time.
class Job : public testing::Test {
protected:
    static std::filesystem::path shared_grid() {
        static ScratchFolder const home;
        if (!exists(home / "toy.gen"))
            initialize_file(Card::parse(TOY_CARD).set("file.gen", (home / "toy.gen").string()));
        return home / "toy.gen";
    }

    /// Without a seed.
    Card unseeded(std::string const& output, std::uint64_t events) const {
        return Card::parse(TOY_CARD)
            .set("file.gen", shared_grid().string())
            .set("file.event", (folder / output).string())
            .set("mc.num_events", std::to_string(events));
    }
    Card card(std::string const& output, std::uint64_t events) const {
        return unseeded(output, events).set("mc.seed", "11");
    }

    /// For other physics, which has no grid yet.
    Card untrained(std::string const& output, std::uint64_t events) const {
        return card(output, events).set("file.gen", (folder / "other.gen").string());
    }

    Production generate(Card const& keys, ProductionOptions const& how = {}) {
        return generate_file(keys, {.on_note = [&](std::string const& note) { notes += note + "\n"; }}, how);
    }

    /// Asks the run to stop once it has some events.
    static Production interrupt(Card const& keys, ProductionOptions const& how = {}) {
        std::atomic<bool> stop = false;
        auto const on_progress = [&](Progress const& state) {
            stop = state.phase == "generating" && state.done > 0;
        };
        return generate_file(
            keys, {.threads = 1, .batch_size = 2048, .on_progress = on_progress, .stop = &stop}, how);
    }

    void expect_same_run(std::string const& name, std::string const& other_name) const {
        EXPECT_TRUE(read_events(folder / name) == read_events(folder / other_name));
        RunStatistics const a = inspect(folder / name).statistics,
                            b = inspect(folder / other_name).statistics;
        EXPECT_EQ(a.trials(), b.trials());
        EXPECT_EQ(a.norm, b.norm);
        EXPECT_EQ(a.nrad.sum_w, b.nrad.sum_w);
        EXPECT_EQ(a.rad.sum_w_sq, b.rad.sum_w_sq);
    }

    /// The pooled file and a single run agree in cross section and moments, and the first repeats no event.
    void expect_same_sample(std::string const& pooled, std::string const& single) const;

    ScratchFolder folder;
    std::string notes;
};

}  // namespace sidis::test
