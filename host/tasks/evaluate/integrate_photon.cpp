#include <fmt/format.h>

#include "host/tasks/evaluate/evaluator.hpp"
#include "host/tasks/evaluate/photon_integrator.hpp"

namespace sidis::batch {
namespace {

using namespace kernels;
using Task = host::PhotonIntegrator::Task;

/// GeV. With a higher soft threshold, soft photons leave the model too, and the flag must count them.
constexpr double least_lost_energy = 0.01;

/// Fills a tile's result columns. Points outside the phase space are left NaN.
class TileIntegrals {
public:
    TileIntegrals(Task const& task, host::PointTile const& tile, RunOptions const& options)
        : task_(task), tile_(tile), options_(options) {
        evaluate_non_radiative(tile, task.setup, true);
        born_ = load(col_born);
        total_ = load(col_nrad);
        flags_ = load(col_flags);
    }

    /// Adds the integral to the corrected cross section, and returns it.
    std::vector<double> add(PhotonKind kind, ColumnId value_column, ColumnId error_column) {
        std::vector<double> values(tile_.count, std::nan("")), errors(values);
        for (host::PhotonIntegral const& integral : integrate(task_, kind)) {
            std::size_t const i = integral.point - tile_.first;
            values[i] = integral.estimate.value;
            errors[i] = integral.estimate.error;
            total_[i] += values[i];
            if (!integral.converged) set_flag(i, FLAG_UNCONVERGED);
        }
        store(value_column, values);
        store(error_column, errors);
        return values;
    }

    /// Needs all integrals.
    void find_rc_factor() {
        std::vector<double> factors(tile_.count);
        for (std::size_t i = 0; i < tile_.count; ++i) {
            factors[i] = born_[i] > 0 && total_[i] > 0 ? total_[i] / born_[i] : std::nan("");
            if (total_[i] < 0) set_flag(i, FLAG_NEGATIVE);
        }
        store(col_rc_factor, factors);
    }

    /// Likewise.
    void find_tail_outside(std::vector<double> const& hard) {
        std::vector<host::PhotonIntegral> losses = integrate(task_, PhotonKind::lost);
        std::vector<double> shares(tile_.count, std::nan(""));
        for (host::PhotonIntegral const& loss : losses) {
            std::size_t const i = loss.point - tile_.first;
            double const lost = std::abs(loss.estimate.value);
            shares[i] = lost == 0 ? 0 : lost / (std::abs(hard[i]) + lost);
        }
        store(col_tail_outside, shares);

        if (task_.setup.k_soft > least_lost_energy) {
            Task softer = task_;
            softer.setup.k_soft = least_lost_energy;
            losses = integrate(softer, PhotonKind::lost);
        }
        for (host::PhotonIntegral const& loss : losses) {
            std::size_t const i = loss.point - tile_.first;
            if (std::abs(loss.estimate.value) > TAIL_THAT_MATTERS * std::abs(total_[i]))
                set_flag(i, FLAG_TAIL_OUTSIDE_MODEL);
        }
    }

    void store_flags() const { store(col_flags, flags_); }

private:
    std::vector<host::PhotonIntegral> integrate(Task const& task, PhotonKind kind) const {
        std::vector<host::PhotonIntegral> integrals;
        for (std::size_t i = 0; i < tile_.count; ++i) {
            if (!std::isnan(born_[i])) integrals.push_back({tile_.first + i, born_[i]});
        }
        host::PhotonIntegrator(task, tile_, options_).integrate(kind, integrals);
        return integrals;
    }

    void set_flag(std::size_t i, Flag flag) { flags_[i] = static_cast<unsigned>(flags_[i]) | flag; }

    std::vector<double> load(ColumnId column) const {
        std::vector<double> values(tile_.count);
        tile_.launcher.download(tile_.columns[column], std::span(values));
        tile_.launcher.finish();
        return values;
    }

    void store(ColumnId column, std::span<double const> values) const {
        tile_.launcher.memory()->upload(tile_.columns[column].data(), values.data(), values.size_bytes());
    }

    Task const& task_;
    host::PointTile const& tile_;
    RunOptions const& options_;
    std::vector<double> born_, total_, flags_;
};

/// Below this missing mass, in GeV, the exclusive tail is some 5% or more of a correction factor.
constexpr double mx_of_large_tail = 1.6;

bool has_low_missing_mass(Setup const& setup, Points const& p) {
    for (std::size_t i = 0; i < p.x.size(); ++i) {
        auto const kin = kinematics<double>(setup, {p.x[i], p.y[i], p.z[i], p.ph_t_sq[i], 0, 0});
        if (is_physical(setup, kin) && kin.hadron.mx < mx_of_large_tail) return true;
    }
    return false;
}

}  // namespace

void Evaluator::State::note_tail_that_is_off(Points const& points) {
    if (noted_tail || !host::exclusive_reaction(runner.settings().beams).occurs()) return;
    noted_tail = has_low_missing_mass(card_setup, points);
    if (!noted_tail) return;
    runner.options().note(fmt::format(
        "The exclusive radiative tail is off, and some points have a missing mass below {} GeV, where it "
        "matters. Add it to rc_factor with phys.exclusive builtin.",
        mx_of_large_tail));
}

Counts Evaluator::integrate_photon(Points const& points, PhotonIntegralColumns const& out,
                                   PhotonIntegration const& method) {
    host::require_valid_rel_error(method.rel_error);
    host::PointRunner& runner = state_->runner;
    auto const& mc = runner.settings().mc;
    auto const seed = static_cast<std::uint64_t>(mc.seed_given ? mc.seed : 0);
    bool const whole = !out.rc_factor.empty() || !out.tail_outside.empty() || !out.flags.empty();
    bool const hard = whole || !out.rad_integ.empty() || !out.rad_integ_err.empty();
    bool const soft = whole || !out.rad_f_integ.empty() || !out.rad_f_integ_err.empty();
    bool const asks_exclusive = !out.excl_integ.empty() || !out.excl_integ_err.empty();
    if (asks_exclusive) state_->require_exclusive_tail("excl_integ");
    bool const exclusive = asks_exclusive || (whole && has_exclusive_tail());

    KinematicJob job = state_->job_for(points, Photon::none, true);
    job.lanes_per_point = host::PhotonIntegrator::lanes_per_point;
    job.columns = {Filler::cross_sections};
    job.flagged = true;
    job.outputs = {{col_rad_integral, out.rad_integ, "rad_integ"},
                   {col_rad_integral_error, out.rad_integ_err, "rad_integ_err", false},
                   {col_rad_f_integral, out.rad_f_integ, "rad_f_integ"},
                   {col_rad_f_integral_error, out.rad_f_integ_err, "rad_f_integ_err", false},
                   {col_excl_integral, out.excl_integ, "excl_integ"},
                   {col_excl_integral_error, out.excl_integ_err, "excl_integ_err", false},
                   {col_rc_factor, out.rc_factor, "rc_factor"},
                   {col_tail_outside, out.tail_outside, "tail_outside"},
                   {col_flags, out.flags, "flags", false}};
    job.launch = [&](host::PointTile const& tile) {
        Task const task{state_->setup(), runner.model().domain(), job.points->view(), method, seed};
        TileIntegrals integrals(task, tile, runner.options());
        std::vector<double> tail;
        if (hard) tail = integrals.add(PhotonKind::hard, col_rad_integral, col_rad_integral_error);
        if (soft) integrals.add(PhotonKind::soft, col_rad_f_integral, col_rad_f_integral_error);
        if (exclusive) integrals.add(PhotonKind::exclusive, col_excl_integral, col_excl_integral_error);
        if (whole) {
            integrals.find_rc_factor();
            integrals.find_tail_outside(tail);
        }
        integrals.store_flags();
    };
    Counts const counts = runner.run(job);
    if (!out.rc_factor.empty() && !exclusive) state_->note_tail_that_is_off(points);
    return counts;
}

}  // namespace sidis::batch
