#include "host/tasks/sampling/trainer.hpp"

#include <algorithm>
#include <numeric>

namespace sidis::host {
namespace {

using namespace kernels;

/// The part of the cross section above w_max. The promise is 1e-3, and the estimate has noise.
constexpr double overweight_share = 8e-4;
/// At this power, a cell's mean is close to the largest of its hundred or so weights, but steadier.
constexpr double cell_power = 28;
/// For each bin or cell. From fewer, a channel would close in on the few points that it happened to see.
constexpr double least_weights_to_learn = 3;

/// A cell in which few trials had a weight may hide a sliver of its neighbour's.
void raise_to_neighbours(std::span<double> sizes, std::span<std::int32_t const> slices) {
    constexpr double of_neighbour = 0.25, least = 0.01;
    std::vector<double> const measured(sizes.begin(), sizes.end());
    for (std::size_t cell = 0; cell < sizes.size(); ++cell) {
        double neighbour = 0;
        std::size_t stride = 1;
        for (std::size_t const count : slices) {
            std::size_t const slice = cell / stride % count;
            if (slice > 0) neighbour = std::max(neighbour, measured[cell - stride]);
            if (slice + 1 < count) neighbour = std::max(neighbour, measured[cell + stride]);
            stride *= count;
        }
        sizes[cell] = std::max({measured[cell], of_neighbour * neighbour, least});
    }
}

/// A channel whose weights are tiny still needs trials, or a rare type of event would read as zero.
void raise_rare_channels(std::span<double> sizes, Grid const& grid) {
    constexpr double least_share = 0.002;
    double const total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    for (int channel = 0; channel < grid.channels; ++channel) {
        std::span<double> const cells = sizes.subspan(first_cell_of(grid, channel), cells_in(grid, channel));
        double const share = std::accumulate(cells.begin(), cells.end(), 0.0) / total;
        if (share == 0 || share >= least_share) continue;
        for (double& size : cells) size *= least_share / share;
    }
}

}  // namespace

Trainer::Trainer(Engine& engine, Grid untrained, double largest_w)
    : engine_(engine),
      grid_(std::move(untrained)),
      caps_(grid_.channels, largest_w),
      spectra_(engine.workers(), caps_.size() * SpectrumBins::count),
      bin_rows_(engine.workers(), grid_.slices.size() * grid_bins * row_width) {}

TrialSums Trainer::sample(Grid const& grid, Caps const& caps, std::uint64_t trials, Wanted const& wanted) {
    // Tight cuts that are no limits leave few trials to learn from.
    double const more = std::max(0.3 / std::max(filled_, 1e-9), 1.0);
    trials =
        static_cast<std::uint64_t>(std::min<double>(static_cast<double>(trials) * more, most_exact_trials));

    auto const accumulate = [&](std::size_t worker, Pipeline const& tile) {
        tile.for_each_channel([&](ResidentGrid::Sampled const& sampled, Extent const& extent) {
            std::size_t const channel = sampled.grid.index;
            AccumulateTraining stage{
                tile.weighing().trials, sampled.grid,
                tile.columns(),         caps[channel],
                wanted.power,           spectra_.of(worker).from(channel * SpectrumBins::count)};
            if (wanted.bins != nullptr)
                stage.bin_rows = wanted.bins->of(worker).from(channel * axis_count * grid_bins * row_width);
            if (wanted.cells != nullptr) stage.cell_rows = wanted.cells->of(worker);
            tile.launcher().for_each(stage, extent);
        });
    };
    engine_.use(grid);
    TrialSums const sums = engine_.run({training_stream(++passes_), 0, trials, {}, wanted.w_max, accumulate});
    counts_ = spectra_.collect();
    filled_ = std::accumulate(counts_.begin(), counts_.end(), 0.0) / static_cast<double>(trials);
    return sums;
}

Spectrum Trainer::spectrum(std::size_t channel, double cap) const {
    return {std::span(counts_).subspan(channel * SpectrumBins::count, SpectrumBins::count), cap};
}

void Trainer::adapt_edges(std::uint64_t trials, double power, double damping) {
    sample(grid_, caps_, trials, {.power = power, .bins = &bin_rows_});
    starved_ = starved_ || has_starved_channel();
    expected_w_max_ = 0;
    for (int channel = 0; channel < grid_.channels; ++channel) {
        Spectrum const weights = spectrum(channel, caps_[channel]);
        expected_w_max_ += channel_probability(grid_, channel) * weights.w_max_for_excess(overweight_share);
        if (double const cap = weights.w_max_for_excess(1e-4); cap > 0) caps_[channel] = cap;
    }
    refine_edges(power, damping);
}

double Trainer::weights_in(int channel) const {
    auto const first = counts_.begin() + std::ptrdiff_t{channel} * SpectrumBins::count;
    return std::accumulate(first, first + SpectrumBins::count, 0.0);
}

bool Trainer::has_starved_channel() const {
    constexpr double least_of_fair_share = 0.05;
    double const all = std::accumulate(counts_.begin(), counts_.end(), 0.0);
    for (int channel = 0; channel < grid_.channels; ++channel) {
        if (weights_in(channel) < least_of_fair_share * channel_probability(grid_, channel) * all)
            return true;
    }
    return false;
}

void Trainer::refine_edges(double power, double damping) {
    Launcher& launcher = engine_.workers()[0];
    auto const memory = launcher.memory();
    std::size_t const all_axes = grid_.slices.size();
    Buffer<double> const rows(memory, bin_rows_.collect()), edges(memory, grid_.edges);
    Buffer<double> const masses(memory, all_axes * grid_bins);
    Mirror<double> const refined(launcher, grid_.edges.size());
    launcher.for_each(RefineGrid{rows.span(), edges.span(), refined.span(), masses.span(), power, damping},
                      all_axes);
    refined.fetch(launcher);
    launcher.finish();
    for (int channel = 0; channel < grid_.channels; ++channel) {
        if (weights_in(channel) < least_weights_to_learn * grid_bins) continue;
        std::size_t const size = std::size_t{axis_count} * grid_edges, first = size * channel;
        std::ranges::copy(refined.fetched().subspan(first, size), &grid_.edges[first]);
    }
}

double Trainer::adapt_cells(Grid& grid, std::uint64_t trials) {
    std::vector<double> sizes;
    for (int channel = 0; channel < grid_.channels; ++channel) {
        int const cells = cells_in(grid, channel);
        sizes.insert(sizes.end(), cells, channel_probability(grid_, channel) / cells);
    }
    grid.cell_shares = to_shares(sizes);
    Histogram cell_rows(engine_.workers(), sizes.size() * row_width);
    sample(grid, caps_, trials, {.power = cell_power, .cells = &cell_rows});
    std::vector<double> const rows = cell_rows.collect();

    for (int channel = 0; channel < grid_.channels; ++channel) {
        std::size_t const first = first_cell_of(grid, channel);
        std::vector<double> tops(cells_in(grid, channel));
        for (std::size_t i = 0; i < tops.size(); ++i)
            tops[i] = power_mean(&rows[(first + i) * row_width], cell_power);
        if (weights_in(channel) < least_weights_to_learn * static_cast<double>(tops.size())) {
            std::ranges::fill(tops, std::ranges::max(tops));
        }
        raise_to_neighbours(tops, slices_of(grid, channel));
        for (std::size_t i = 0; i < tops.size(); ++i) sizes[first + i] *= caps_[channel] * tops[i];
    }
    raise_rare_channels(sizes, grid);
    grid.cell_shares = to_shares(sizes);
    return std::accumulate(sizes.begin(), sizes.end(), 0.0);
}

void Trainer::fix_w_max(Grid& grid, double expected, std::uint64_t trials) {
    TrialSums const sums = sample(grid, Caps(grid.channels, expected), trials, {.w_max = expected});
    grid.spectrum.assign(SpectrumBins::count, 0);
    for (std::size_t i = 0; i < counts_.size(); ++i) grid.spectrum[i % SpectrumBins::count] += counts_[i];
    Spectrum const weights{grid.spectrum, expected};
    grid.w_max = weights.w_max_for_excess(overweight_share);
    grid.spectrum_start = weights.lower_edge(0) / grid.w_max;
    grid.spectrum_ratio = weights.lower_edge(1) / weights.lower_edge(0);
    grid.last_pass = sums.statistics(engine_.settings().physics, grid.w_max);
    // The sums counted overweights against the expected w_max, so take them from the spectra.
    for (EventType const& type : EVENT_TYPES) {
        Tally& tally = grid.last_pass.*type.tally;
        tally.overweight = 0;
        tally.sum_excess = 0;
    }
    for (int channel = 0; channel < grid.channels; ++channel)
        spectrum(channel, expected)
            .add_overweights(grid.w_max, grid.last_pass.*channel_of(grid, channel).type.tally);
}

Grid Trainer::freeze(Slices Channel::*slicing, std::uint64_t cell_trials, std::uint64_t w_max_trials) {
    Grid grid = grid_;
    for (int channel = 0; channel < grid_.channels; ++channel) {
        if (channel_probability(grid_, channel) == 0) continue;
        Slices const& slices = channel_of(grid, channel).*slicing;
        std::copy(slices.begin(), slices.end(), grid.slices.begin() + std::ptrdiff_t{channel} * axis_count);
    }
    double const expected = adapt_cells(grid, cell_trials);
    fix_w_max(grid, expected, w_max_trials);
    return grid;
}

}  // namespace sidis::host
