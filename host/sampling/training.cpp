#include "host/sampling/training.hpp"

#include <algorithm>
#include <numeric>

#include <sidis/error.hpp>

#include "host/sampling/phase_space.hpp"
#include "host/sampling/spectrum.hpp"

namespace sidis::host {
namespace {

using namespace kernels;

double knob(char const* name, double value) {
    char const* s = getenv(name);
    return s ? atof(s) : value;
}

constexpr std::size_t axis_total = std::size_t{channel_count} * axis_count;

RandomStream training_stream(std::uint32_t pass) { return {0, 0, for_training + pass}; }

class Trainer {
public:
    Trainer(Engine& engine, double photon_split, double largest_w)
        : engine_(engine),
          grid_(untrained_grid(engine.settings(), photon_split)),
          spectra_(engine.workers(), std::size_t{channel_count} * SpectrumBins::count),
          bin_rows_(engine.workers(), axis_total * grid_bins * row_width) {
        caps_.fill(largest_w);
    }

    Grid train() {
        for (int i = 0; i < 4; ++i) adapt_edges(40000, 2, 1);
        for (int i = 0; i < knob("ITER", 8); ++i)
            adapt_edges(knob("NIT", 100000), knob("P", 16), knob("DAMP", 0.3));
        adapt_cells();
        fix_w_max(400000);
        return grid_;
    }

private:
    struct Histograms {
        bool bins;
        Histogram* cells;
    };

    TrialSums sample(std::uint64_t trials, double power, Histograms wanted, double w_max = 0) {
        engine_.use(grid_);
        auto const accumulate = [&](std::size_t worker, ChannelTrials const& trials_of) {
            std::size_t const channel = trials_of.grid.channel;
            Reals const bins = bin_rows_.of(worker).from(channel * axis_count * grid_bins * row_width);
            engine_.workers()[worker].for_each(
                AccumulateTraining{trials_of.trials, trials_of.grid, trials_of.columns, caps_[channel], power,
                                   spectra_.of(worker).from(channel * SpectrumBins::count),
                                   wanted.bins ? bins : Reals(),
                                   wanted.cells != nullptr ? wanted.cells->of(worker) : Reals()},
                trials_of.count);
        };
        TrialSums const sums =
            engine_.run({training_stream(++passes_), 0, trials, Extras::none, w_max, accumulate});
        counts_ = spectra_.collect();
        filled_ = std::accumulate(counts_.begin(), counts_.end(), 0.0) / static_cast<double>(trials);
        return sums;
    }

    Spectrum spectrum(std::size_t channel) const {
        return {std::span(counts_).subspan(channel * SpectrumBins::count, SpectrumBins::count),
                caps_[channel]};
    }

    void adapt_edges(double trials, double power, double damping) {
        trials = std::min<double>(trials * std::max(0.3 / std::max(filled_, 1e-9), 1.0), most_exact_trials);
        sample(static_cast<std::uint64_t>(trials), power, {true, nullptr});
        for (int channel = 0; channel < channel_count; ++channel) {
            if (double const cap = spectrum(channel).w_max_for_excess(1e-4); cap > 0) caps_[channel] = cap;
        }
        Launcher& launcher = engine_.workers()[0];
        auto const memory = launcher.memory();
        Buffer<double> const rows(memory, bin_rows_.collect()), edges(memory, grid_.edges);
        Buffer<double> const refined(memory, grid_.edges.size()), masses(memory, axis_total * grid_bins);
        launcher.for_each(
            RefineGrid{rows.span(), edges.span(), refined.span(), masses.span(), power, damping}, axis_total);
        launcher.download(refined.span(), grid_.edges);
        launcher.finish();
    }

    void adapt_cells() {
        Grid const before = grid_;
        for (int c = 0; c < channel_count; ++c) {
            char const* s = getenv(c == 0 ? "SN" : c < 3 ? "SL" : "SH");
            for (int a = 0; s && s[a]; ++a)
                grid_.slices[c * axis_count + a] = s[a] > '9' ? s[a] - 'a' + 10 : s[a] - '0';
        }
        std::vector<double> sizes;
        for (int c = 0; c < channel_count; ++c) {
            sizes.insert(sizes.end(), cells_in(grid_, c),
                         channel_probability(before, c) / cells_in(grid_, c));
            caps_[c] *= knob("CAP", 1);
        }
        grid_.cell_shares = to_shares(sizes);
        Histogram cell_rows(engine_.workers(), sizes.size() * row_width);
        double const power = knob("PC", 16);
        sample(knob("NC", 1e6), power, {false, &cell_rows});
        std::vector<double> const rows = cell_rows.collect();
        double w_max = 0;
        for (int c = 0; c < channel_count; ++c) {
            int const first = first_cell_of(grid_, c), last = first + cells_in(grid_, c);
            for (int cell = first; cell < last; ++cell) {
                sizes[cell] *=
                    caps_[c] * std::max(power_mean(&rows[cell * row_width], power), knob("FLOOR", 0.05));
                w_max += sizes[cell];
            }
        }
        grid_.cell_shares = to_shares(sizes);
        caps_.fill(w_max);
    }

    void fix_w_max(std::uint64_t trials) {
        TrialSums const sums = sample(trials, 2, {false, nullptr}, caps_[0]);
        std::vector<double> counts(SpectrumBins::count);
        for (std::size_t i = 0; i < counts_.size(); ++i) counts[i % counts.size()] += counts_[i];
        Spectrum const all{counts, caps_[0]};
        grid_.w_max = all.w_max_for_excess(8e-4);
        grid_.spectrum = counts;
        grid_.spectrum_start = all.lower_edge(0) / grid_.w_max;
        grid_.spectrum_ratio = all.lower_edge(1) / all.lower_edge(0);
        grid_.last_pass = {.nrad = sums.nrad,
                           .rad = sums.rad,
                           .corrected = engine_.settings().physics.rc_method != RcMethod::none,
                           .w_max = grid_.w_max};
    }

    Engine& engine_;
    Grid grid_;
    Histogram spectra_, bin_rows_;
    std::array<double, channel_count> caps_{};
    std::vector<double> counts_;
    double filled_ = 1;
    std::uint32_t passes_ = 0;
};

std::vector<double> splits_to_try(Engine const& engine) {
    Cuts const& cuts = engine.space().cuts;
    bool const on_hadron = cuts.has(cut_ph_t_sq) || cuts.has(cut_qt_to_Q) || cuts.has(cut_phi_h) ||
                           cuts.has(cut_mx_sq) || cuts.has(cut_t);
    if (on_hadron && engine.settings().mc.rad_enabled) return {no_photon_split, usual_photon_split};
    return {usual_photon_split};
}

}  // namespace

Grid untrained_grid(Settings const& settings, double photon_split) {
    Grid grid{.photon_split = photon_split, .channels = channel_count, .axes = axis_count, .bins = grid_bins};
    for (std::size_t i = 0; i < axis_total * grid_edges; ++i)
        grid.edges.push_back(double(i % grid_edges) / grid_bins);
    grid.slices.assign(axis_total, 1);
    double const low_R = settings.mc.rad_enabled ? 1 : 0, high_R = photon_split < no_photon_split ? low_R : 0;
    grid.cell_shares =
        to_shares(std::array{settings.mc.nrad_enabled ? 2.0 : 0.0, low_R, low_R, high_R, high_R});
    return grid;
}

double probe_phase_space(Engine& engine) {
    engine.use(untrained_grid(engine.settings(), splits_to_try(engine).front()));
    Tally seen;
    for (std::uint64_t trials = 1U << 13U; trials <= 1U << 21U && seen.max_w == 0; trials *= 4) {
        seen += engine.run({training_stream(0), seen.trials, seen.trials + trials, Extras::none, 1}).both();
    }
    if (seen.max_w > 0) return seen.max_w;
    Settings const& settings = engine.settings();
    if (seen.cut == seen.trials) {
        throw InputError(cite_cuts(settings) +
                         ": no trial in two million passed these cuts, so they leave no phase space, or too "
                         "little to find. Widen them.");
    }
    throw InputError(settings.cite("phys.sf_set") +
                     ": the cross section is zero wherever the cuts allow, so they lie outside the model, or "
                     "its filters leave no term for these polarisations. Change the cuts or the set.");
}

Grid train_grid(Engine& engine, double largest_w) {
    std::optional<Grid> best;
    for (double const split : splits_to_try(engine)) {
        Grid grid = Trainer(engine, split, largest_w).train();
        if (!best || grid.last_pass.unweighting_efficiency() > best->last_pass.unweighting_efficiency())
            best = std::move(grid);
    }
    return *best;
}

}  // namespace sidis::host
