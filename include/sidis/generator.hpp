#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>

#include <sidis/card.hpp>
#include <sidis/events.hpp>
#include <sidis/options.hpp>
#include <sidis/statistics.hpp>

namespace sidis {

struct Integral {
    CrossSections cross_sections;  ///< Signed. `born` is always there.
    RunStatistics statistics;
    Warnings warnings{};
    SampledLimits limits{};
};

/// Samples the phase space of a card. It trains its grid when first needed, unless one was loaded.
/// It ignores `file.gen` and `file.event`; the `file.write_*` keys choose the columns of the events.
class Generator {
public:
    explicit Generator(Card const& card, RunOptions const& options = {});
    Generator(Generator&&) noexcept;
    Generator& operator=(Generator&&) noexcept;
    ~Generator();

    /// Refuses a grid trained for other physics.
    void load_grid(std::filesystem::path const& path);
    /// Refuses to replace a file.
    void save_grid(std::filesystem::path const& path);

    /// Runs until the error of the total is `rel_error` of the integral of |w|; at least 1e-7, and below 1.
    Integral integrate(double rel_error = 1e-4);

    /// Hands `count` events to `consume`, in order, on the calling thread. The same seed and `stream` give
    /// the same events; different streams never overlap.
    RunStatistics generate(std::uint64_t count, std::function<void(EventBatch const&)> const& consume,
                           std::uint32_t stream = 0);

    /// The card's `mc.seed`, or the one that was drawn.
    std::int64_t seed() const;
    /// Those of the card and its model. A run's own are in RunStatistics::warnings.
    Warnings const& warnings() const;
    SampledLimits const& limits() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace sidis
