#include "host/tasks/asymmetry/extract.hpp"

#include <fmt/format.h>

#include <utility>

#include "host/engine/setup/phase_space.hpp"
#include "host/engine/setup/rebuilt_columns.hpp"
#include "host/tasks/asymmetry/acceptance.hpp"
#include "host/tasks/asymmetry/bin_fit.hpp"
#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/flags.hpp"
#include "host/tasks/asymmetry/table.hpp"

namespace sidis::host {
namespace {

/// Finds each event's bin and what the fit needs of it.
class EventSorter {
public:
    /// Without `fitting`, no event gets its acceptance.
    EventSorter(Settings const& settings, std::vector<asym::Axis> const& axes, bool fitting)
        : mc_(settings.mc),
          space_(make_phase_space(settings)),
          binning_(axes, kernels::host_memory()),
          projector_(settings, space_),
          acceptance_(settings, space_, axes),
          fitting_(fitting) {}

    bool acceptance_varies() const { return acceptance_.varies(); }

    /// Calls `use(bin, event, kinematics)` for those inside a bin.
    template <class Use>
    void sort(EventBatch const& batch, Use const& use) const {
        auto const weight = batch.reals("weight");
        StoredPoints const points(batch);
        using Spins = std::span<std::int32_t const>;
        Spins const beam = mc_.flip_beam > 0 ? batch.integers("beam_spin") : Spins();
        Spins const target = mc_.flip_target > 0 ? batch.integers("target_spin") : Spins();
        for (std::size_t i = 0; i < batch.size; ++i) {
            kernels::StoredPoint<double> const point = points[i];
            double const bin = binning_.view().locate(space_.setup, point);
            if (bin == kernels::no_bin) continue;
            kernels::Variables<double> const& v = point.v;
            use(static_cast<std::size_t>(bin),
                FitEvent{weight[i],
                         projector_.at(v, beam.empty() ? 1 : beam[i], target.empty() ? 1 : target[i]),
                         Harmonics(kernels::sin_cos(v.phi_h)), fitting_ ? acceptance_.at(v) : Harmonics()},
                asym::MeanKinematics{v.x, v.y, v.z, v.x * v.y * space_.setup.S, std::sqrt(v.ph_t_sq)});
        }
    }

private:
    SamplingSettings const& mc_;
    kernels::PhaseSpace space_;
    ResidentBinning binning_;
    Projector projector_;
    HadronAcceptance acceptance_;
    bool fitting_;
};

/// A bin's events, weighted to equal luminosities of the spin states.
struct Yield {
    double events = 0, w = 0, w_sq = 0;
    asym::MeanKinematics sums{};

    void add(FitEvent const& event, asym::MeanKinematics const& k) {
        double const weight = event.weight * event.projections.beam[0] * event.projections.target[0];
        events += 1;
        w += weight;
        w_sq += weight * weight;
        sums = {sums.x + weight * k.x, sums.y + weight * k.y, sums.z + weight * k.z,
                sums.Q_sq + weight * k.Q_sq, sums.ph_t + weight * k.ph_t};
    }

    void fill(asym::Bin& bin, asym::Table const& table) const {
        bin.events = events;
        if (double const norm = table.statistics.norm; norm > 0) {
            (table.has_rc ? bin.cross_section.rc : bin.cross_section.born) =
                Estimate{w * GEV_M2_TO_NB / norm, std::sqrt(w_sq) * GEV_M2_TO_NB / norm};
        }
        if (w != 0) bin.mean = {sums.x / w, sums.y / w, sums.z / w, sums.Q_sq / w, sums.ph_t / w};
    }
};

void fill_fitted_moments(asym::Bin& bin, BinFit const& fit, Matrix const& to_moments, bool corrected) {
    bin.moments.resize(to_moments.rows());
    if (!fit.solved()) return;
    Matrix const values = fit.values(to_moments), covariance = fit.covariance(to_moments);
    bin.covariance = covariance.values();
    for (std::size_t i = 0; i < bin.moments.size(); ++i) {
        (corrected ? bin.moments[i].rc : bin.moments[i].born) =
            Estimate{values(i, 0), kernels::sqrt_clipped(covariance(i, i))};
    }
}

/// Why the azimuths of these events cannot be fitted, or nothing.
std::string obstacle_to_fit(Settings const& settings, std::vector<asym::Axis> const& axes) {
    if (!FitModel::can_separate(settings)) {
        return "the events have one spin state, in which the LL terms cannot be told from the unpolarised "
               "ones; "
               "generate them with mc.flip_beam or mc.flip_target";
    }
    return what_no_fit_undoes(settings, axes);
}

void leave_all_out(asym::Table& table, Settings const& settings, std::string const& reason) {
    for (asym::Table::Given const& given : std::exchange(table.modulations, {}))
        table.left_out.push_back({given.modulation, reason});
    warn_and_note(table, FitModel::can_separate(settings)
                             ? fmt::format("No moments are fitted, since {}.", reason)
                             : "The cross section is that of the one spin state.");
}

}  // namespace

asym::Table fit_events(Settings const& settings, std::vector<asym::Axis> const& axes, EventPass const& pass) {
    asym::Table table = start_table(settings, axes);
    table.from_events = true;
    table.has_rc = settings.physics.rc_method != RcMethod::none;
    table.has_born = !table.has_rc;
    std::string const obstacle = obstacle_to_fit(settings, axes);
    bool const fitting = obstacle.empty();
    if (!fitting) leave_all_out(table, settings, obstacle);

    EventSorter const sorter(settings, axes, fitting);
    FitModel const model(settings);
    std::vector<Yield> yields(table.bins.size());
    std::vector<BinFit> fits(table.bins.size(), BinFit(model));
    table.statistics = pass([&](EventBatch const& batch) {
        sorter.sort(batch,
                    [&](std::size_t bin, FitEvent const& event, asym::MeanKinematics const& kinematics) {
                        yields[bin].add(event, kinematics);
                        fits[bin].add(event);
                    });
    });
    if (fitting) {
        for (BinFit& fit : fits) fit.solve();
        pass([&](EventBatch const& batch) {
            sorter.sort(batch, [&](std::size_t bin, FitEvent const& event, asym::MeanKinematics const&) {
                fits[bin].add_residuals(event);
            });
        });
    }

    Matrix const to_moments = model.to_moments(table.modulations);
    for (std::size_t i = 0; i < table.bins.size(); ++i) {
        yields[i].fill(table.bins[i], table);
        fill_fitted_moments(table.bins[i], fits[i], to_moments, table.has_rc);
    }
    if (std::string const cuts = names_of(azimuthal_limits(settings, axes)); fitting && !cuts.empty()) {
        std::string const note = fmt::format("The moments are corrected for hidden azimuths ({}).", cuts);
        if (sorter.acceptance_varies()) {
            warn_and_note(
                table,
                note +
                    " Those move with the kinematics, so the fit takes each moment as constant in its bin.");
        } else {
            table.notes.push_back(note);
        }
    }
    flag_negative_bins(table);
    note_empty_bins(table, fmt::format("under {} events, or too few azimuths", BinFit::least_events));
    return table;
}

}  // namespace sidis::host
