#pragma once

#include <functional>

#include "host/engine/check/agreement.hpp"
#include "host/engine/trials/unweighter.hpp"

namespace sidis::host {

struct Finding {
    std::string name;  ///< For messages.
    std::vector<double> values;
    ValueKind kind{};
};
/// It gets each finding before any stage that depends on it is launched.
using Report = std::function<void(Finding const&)>;

/// One worker's way through every stage of trials, on a short tile.
class TestTile {
public:
    static constexpr std::size_t trials = 1024;

    /// `typical_w` is near the largest weights.
    TestTile(Engine& engine, std::size_t worker, double typical_w);

    /// Weighs the tile of that number, and copies its columns to the host.
    void weigh(std::uint64_t number);
    /// Whether a trial of that type got a weight.
    bool has_weight(EventType const& type) const;
    /// The columns of each channel, in the order of the trials. Those that `reference` cut have only a
    /// status.
    void report_weights(TestTile const& reference, Report const& report) const;

    /// Takes over the columns, so that later stages do not inherit the rounding of the weights.
    void adopt(TestTile const& reference) const;
    /// What the later stages make of the columns: sums, events, histograms and a refined grid.
    void report_results(Report const& report);

private:
    std::vector<std::size_t> slots_in_order(std::size_t channel) const;
    std::vector<double> fetch(kernels::ConstReals values) const;
    void report_events(Unweighter& unweighter, std::string const& name, Report const& report) const;
    void report_sums(Report const& report) const;
    void report_training(Report const& report) const;
    void report_bins(Report const& report) const;

    Engine& engine_;
    Pipeline& pipeline_;
    kernels::Launcher& launcher_;
    double typical_w_;
    EventLayout layout_;
    Unweighter weighted_, unweighted_;
    kernels::Buffer<double> copied_;
    kernels::Columns copy_{};  ///< In `copied_`.
    std::vector<kernels::Stretch> stretches_;
};

}  // namespace sidis::host
