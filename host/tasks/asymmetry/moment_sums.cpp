#include "host/tasks/asymmetry/moment_sums.hpp"

#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/polarisations.hpp"
#include "host/tasks/sampling/shared_sampler.hpp"

namespace sidis::host {

// A range's sums stay below 2^53 quanta, and so exact, with a margin of 64 for P_hT and large weights.
MomentSums::MomentSums(Engine& engine, std::vector<asym::Axis> const& axes, std::size_t bins,
                       Request const& request)
    : trials_(static_cast<double>(request.trials)),
      quantum_(std::exp2(std::ilogb(request.w_max * trials_ / ranges) - 46)),
      total_(bins * kernels::moment_bin_width),
      by_range_(bins * ranges * kept_width) {
    Workers const& workers = engine.workers();
    std::vector<ResidentBinning> binnings;
    binnings.reserve(workers.sites());
    for (std::size_t site = 0; site < workers.sites(); ++site)
        binnings.emplace_back(axes, workers.memory_of_site(site));
    Histogram histogram(workers, total_.size() * request.copies);
    Polarisations const polarisations(engine.settings().beams);

    auto const accumulate = [&](std::size_t worker, Pipeline const& tile) {
        tile.launcher().for_each(
            kernels::LocateBins{engine.space().setup, binnings[workers.site_of(worker)].view(),
                                tile.columns()},
            tile.all_trials());
        tile.for_each_run(&Channel::holds_born, [&](bool holds_born, kernels::Extent const& extent) {
            tile.launcher().for_each(
                kernels::AccumulateMoments{.in = tile.columns(),
                                           .quantum = quantum_,
                                           .with_born = request.with_born && holds_born,
                                           .with_squares = request.with_squares,
                                           .with_beam = polarisations.beam != 0,
                                           .with_transverse = polarisations.transverse != 0,
                                           .with_longitudinal = polarisations.longitudinal != 0,
                                           .copies = request.copies,
                                           .sums = histogram.of(worker)},
                extent);
        });
    };
    kernels::RandomStream const random{static_cast<std::uint64_t>(engine.settings().mc.seed), 0,
                                       for_asymmetries};
    Ranks alone;
    Ranks& ranks = request.ranks != nullptr ? *request.ranks : alone;
    for (int range = 0; range < ranges; ++range) {
        auto const report = [&](std::uint64_t done) {
            engine.options().progress({"accumulating", start_of(range) + done, request.trials});
        };
        trial_sums_ += run_shared(engine,
                                  {random,
                                   start_of(range),
                                   start_of(range + 1),
                                   {.born = true, .parts = true, .columns = {kernels::col_bin}},
                                   request.w_max,
                                   accumulate,
                                   report},
                                  ranks);
        std::vector<double> sums = histogram.collect();
        ranks.add_up(sums);
        keep(range, sums, request.copies);
    }
}

void MomentSums::keep(int range, std::vector<double> const& histogram, int copies) {
    constexpr std::size_t width = kernels::moment_bin_width;
    for (std::size_t bin = 0; bin < total_.size() / width; ++bin) {
        for (std::size_t i = 0; i < width; ++i) {
            double sum = 0;
            for (int copy = 0; copy < copies; ++copy) sum += histogram[(bin * copies + copy) * width + i];
            total_[bin * width + i] += sum;
            if (i < kept_width) by_range_[kept_start(bin, range) + i] = static_cast<float>(sum);
        }
    }
}

double MomentSums::without(int range, std::size_t bin, kernels::MomentSet set, int slot) const {
    double const rest = total_[bin * kernels::moment_bin_width + index(set, slot)] -
                        by_range_[kept_start(bin, range) + index(set, slot)];
    return rest * quantum_ / (trials_ - static_cast<double>(start_of(range + 1) - start_of(range)));
}

int MomentSums::ranges_that_reach(std::size_t bin) const {
    int count = 0;
    for (int range = 0; range < ranges; ++range) {
        if (by_range_[kept_start(bin, range) + index(kernels::set_weighed, kernels::slot_uu)] != 0) ++count;
    }
    return count;
}

}  // namespace sidis::host
