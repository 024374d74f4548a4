#pragma once

#include <vector>

#include "host/engine/trials/engine.hpp"
#include "host/tasks/sampling/spectrum.hpp"

namespace sidis::host {

/// The steps of training. Each runs a pass of trials with random numbers of its own.
class Trainer {
public:
    Trainer(Engine& engine, Grid untrained, double largest_w);

    /// One VEGAS step on the mean of |w|^power.
    void adapt_edges(std::uint64_t trials, double power, double damping);
    /// What w_max would be after the last such step, with the best probability for each channel.
    double expected_w_max() const { return expected_w_max_; }
    /// Whether in any step a channel gave so few weights that its grid may have closed in on a sliver.
    bool starved() const { return starved_; }

    /// The grid with cells, each as likely as its weights are large, and with its w_max.
    Grid freeze(kernels::Slices Channel::*slicing, std::uint64_t cell_trials, std::uint64_t w_max_trials);

private:
    using Caps = std::vector<double>;  ///< For each channel.
    struct Wanted {
        double power = 2;
        Histogram* bins = nullptr;
        Histogram* cells = nullptr;
        double w_max = 0;  ///< For the sums; 0 skips them.
    };

    TrialSums sample(Grid const& grid, Caps const& caps, std::uint64_t trials, Wanted const& wanted);
    Spectrum spectrum(std::size_t channel, double cap) const;
    /// The trials of the last pass that had a weight.
    double weights_in(int channel) const;
    bool has_starved_channel() const;
    void refine_edges(double power, double damping);
    /// Returns the w_max that it expects.
    double adapt_cells(Grid& grid, std::uint64_t trials);
    void fix_w_max(Grid& grid, double expected, std::uint64_t trials);

    Engine& engine_;
    Grid grid_;  ///< With one cell a channel.
    Caps caps_;  ///< Near the top of each channel's weights on that grid.
    Histogram spectra_, bin_rows_;
    std::vector<double> counts_;  ///< The spectra of the last pass.
    double filled_ = 1;           ///< The share of its trials that had a weight.
    double expected_w_max_ = 0;
    bool starved_ = false;
    std::uint32_t passes_ = 0;
};

/// The stream of the training's pass number `pass`. It does not depend on the card's seed.
inline kernels::RandomStream training_stream(std::uint32_t pass) { return {0, 0, for_training + pass}; }

}  // namespace sidis::host
