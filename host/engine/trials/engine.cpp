#include "host/engine/trials/engine.hpp"

#include <algorithm>

namespace sidis::host {

Engine::Engine(Settings const& settings, kernels::PhaseSpace const& space, Model const& model,
               RunOptions const& options)
    : settings_(settings),
      space_(space),
      options_(options),
      workers_(options),
      model_(model, workers_, settings.physics.legacy_longitudinal_sign) {
    RcMethod const method = settings.physics.rc_method;
    kernels::ChebyshevSeries const lepton_loops = kernels::lepton_loop_series(space.limits.Q_sq);
    pipelines_.reserve(workers_.size());
    for (std::size_t worker = 0; worker < workers_.size(); ++worker) {
        kernels::Weighing const common{.space = space,
                                       .lepton_loops = lepton_loops,
                                       .flips = {settings.mc.flip_beam, settings.mc.flip_target},
                                       .corrected = method != RcMethod::none};
        pipelines_.emplace_back(workers_, worker, model_, common, method == RcMethod::exact);
    }
}

void Engine::use(Grid const& grid) {
    grids_.clear();
    for (std::size_t site = 0; site < workers_.sites(); ++site)
        grids_.emplace_back(grid, workers_.memory_of_site(site));
    for (std::size_t worker = 0; worker < workers_.size(); ++worker) {
        pipelines_[worker].use(grids_[workers_.site_of(worker)], grid);
    }
}

TrialSums Engine::run(Pass const& pass) {
    for (Pipeline& pipeline : pipelines_) pipeline.prepare(pass.extras);
    std::vector<TrialSums> slots(workers_.slots());
    TrialSums total;
    auto const work = [&](std::size_t worker, Batch const& batch) {
        Pipeline& pipeline = pipelines_[worker];
        TrialSums sums;
        for (std::size_t done = 0; done < batch.size; done += workers_.tile()) {
            pipeline.weigh({pass.random, static_cast<double>(batch.first + done)},
                           std::min(workers_.tile(), batch.size - done));
            if (pass.after_weighing) pass.after_weighing(worker, pipeline);
            if (pass.w_max == 0) continue;
            pipeline.start_tally(pass.w_max);
            sums += pipeline.finish_tally();
        }
        if (pass.w_max == 0) pipeline.launcher().finish();
        slots[batch.slot] = sums;
    };
    workers_.run(pass.first, pass.last, work, [&](Batch const& batch) {
        throw_if_stopped(options_);
        total += slots[batch.slot];
        if (pass.on_progress) pass.on_progress(batch.first + batch.size - pass.first);
        return true;
    });
    return total;
}

Histogram::Histogram(Workers const& workers, std::size_t size)
    : workers_(workers), staged_(workers[0].staging(), size) {
    for (std::size_t worker = 0; worker < workers.size(); ++worker)
        copies_.emplace_back(workers[worker].memory(), size);
}

std::vector<double> Histogram::collect() {
    std::vector<double> total(staged_.size());
    std::span<double> const copy(staged_.span().data(), staged_.size());
    for (std::size_t worker = 0; worker < copies_.size(); ++worker) {
        kernels::Launcher& launcher = workers_[worker];
        launcher.download(of(worker), copy);
        launcher.clear(of(worker));
        launcher.finish();
        std::transform(total.begin(), total.end(), copy.begin(), total.begin(), std::plus());
    }
    return total;
}

}  // namespace sidis::host
