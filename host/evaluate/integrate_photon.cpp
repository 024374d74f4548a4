#include "host/evaluate/evaluator.hpp"
#include "host/evaluate/photon_integrator.hpp"
#include "host/evaluate/tame_points.hpp"

namespace sidis::batch {
namespace {

/// In the order of PhotonIntegralColumns, after the results that the integrals start from.
enum IntegralResult : int {
    result_hard = kernels::result_nrad + 1,
    result_hard_error,
    result_soft,
    result_soft_error,
    result_rc_factor,
};

/// Fills a tile's result columns. Points outside the phase space are left NaN.
class TileIntegrals {
public:
    TileIntegrals(host::PhotonIntegrator::Task const& task, host::PointTile const& tile,
                  RunOptions const& options)
        : tile_(tile), integrator_(task, tile, options), born_(tile.count), total_(tile.count) {
        evaluate_non_radiative(tile, task.setup, true);
        tile.launcher.download(tile.columns[kernels::result_born], std::span(born_));
        tile.launcher.download(tile.columns[kernels::result_nrad], std::span(total_));
        tile.launcher.finish();
    }

    /// Marks in `missed`, by the caller's index, the points that did not converge.
    void add(kernels::PhotonKind kind, std::span<char> missed) {
        std::vector<host::PhotonIntegral> integrals;
        for (std::size_t i = 0; i < tile_.count; ++i) {
            if (!std::isnan(born_[i])) integrals.push_back({tile_.first + i, born_[i]});
        }
        integrator_.integrate(kind, integrals);
        std::vector<double> values(tile_.count, std::nan("")), errors(values);
        for (host::PhotonIntegral const& integral : integrals) {
            std::size_t const i = integral.point - tile_.first;
            values[i] = integral.estimate.value;
            errors[i] = integral.estimate.error;
            total_[i] += values[i];
            if (!integral.converged) missed[integral.point] = 1;
        }
        bool const hard = kind == kernels::PhotonKind::hard;
        store(hard ? result_hard : result_soft, values);
        store(hard ? result_hard_error : result_soft_error, errors);
    }

    void store_rc_factor() const {
        std::vector<double> factors(tile_.count);
        for (std::size_t i = 0; i < tile_.count; ++i)
            factors[i] = born_[i] == 0 ? std::nan("") : total_[i] / born_[i];
        store(result_rc_factor, factors);
    }

private:
    void store(int quantity, std::span<double const> values) const {
        tile_.launcher.memory()->upload(tile_.columns[quantity].data(), values.data(), values.size_bytes());
    }

    host::PointTile const& tile_;
    host::PhotonIntegrator integrator_;
    std::vector<double> born_, total_;
};

}  // namespace

Counts Evaluator::integrate_photon(Points const& points, PhotonIntegralColumns const& out,
                                   PhotonIntegration const& method) {
    host::require_valid_rel_error(method.rel_error);
    host::PointRunner& runner = state_->runner;
    auto const& mc = runner.settings().mc;
    auto const seed = static_cast<std::uint64_t>(mc.seed_given ? mc.seed : 0);
    bool const both = !out.rc_factor.empty();
    bool const hard = both || !out.rad_integ.empty() || !out.rad_integ_err.empty();
    bool const soft = both || !out.rad_f_integ.empty() || !out.rad_f_integ_err.empty();

    host::TamePoints const tame(points);
    host::PointJob job = state_->job_for(tame.view(), false, true);
    job.lanes_per_point = host::PhotonIntegrator::lanes_per_point;
    job.outputs = {{result_hard, out.rad_integ, "rad_integ"},
                   {result_hard_error, out.rad_integ_err, "rad_integ_err", false},
                   {result_soft, out.rad_f_integ, "rad_f_integ"},
                   {result_soft_error, out.rad_f_integ_err, "rad_f_integ_err", false},
                   {result_rc_factor, out.rc_factor, "rc_factor"}};
    std::vector<char> missed(points.x.size());
    job.launch = [&](host::PointTile const& tile) {
        host::SfRegion const domain = runner.domain();
        host::PhotonIntegrator::Task const task{
            state_->setup, {domain.x, domain.z, domain.Q_sq}, tame.view(), method, seed};
        TileIntegrals integrals(task, tile, runner.options());
        if (hard) integrals.add(kernels::PhotonKind::hard, missed);
        if (soft) integrals.add(kernels::PhotonKind::soft, missed);
        if (both) integrals.store_rc_factor();
    };
    Counts counts = runner.run(job);
    counts.unconverged = std::ranges::count(missed, 1);
    return counts;
}

}  // namespace sidis::batch
