#include "host/asymmetry/extract.hpp"

#include <fmt/format.h>

#include <utility>

#include <sidis/error.hpp>
#include <sidis/event_file.hpp>

#include "host/asymmetry/acceptance.hpp"
#include "host/asymmetry/bin_fit.hpp"
#include "host/asymmetry/bins.hpp"
#include "host/asymmetry/flags.hpp"
#include "host/asymmetry/table.hpp"
#include "host/backend/warning_log.hpp"
#include "host/backend/workers.hpp"
#include "host/events/hdf5_layout.hpp"
#include "host/sampling/phase_space.hpp"

namespace sidis::host {
namespace {

std::vector<std::string> fitted_columns(SamplingSettings const& mc) {
    std::vector<std::string> names{"weight", "x", "y", "z", "ph_t_sq", "phi_h", "phi"};
    if (mc.flip_beam > 0) names.emplace_back("beam_spin");
    if (mc.flip_target > 0) names.emplace_back("target_spin");
    return names;
}

/// Finds each event's bin and what the fit needs of it.
class EventSorter {
public:
    EventSorter(Settings const& settings, std::vector<asym::Axis> const& axes)
        : mc_(settings.mc),
          space_(make_phase_space(settings)),
          binning_(axes, kernels::host_memory()),
          projector_(settings, space_),
          acceptance_(space_) {}

    bool acceptance_varies() const { return acceptance_.varies(); }

    /// Calls `use(bin, event, kinematics)` for those inside a bin.
    template <class Use>
    void sort(EventBatch const& batch, Use const& use) const {
        auto const weight = batch.reals("weight"), x = batch.reals("x"), y = batch.reals("y"),
                   z = batch.reals("z");
        auto const ph_t_sq = batch.reals("ph_t_sq"), phi_h = batch.reals("phi_h"), phi = batch.reals("phi");
        using Spins = std::span<std::int32_t const>;
        Spins const beam = mc_.flip_beam > 0 ? batch.integers("beam_spin") : Spins();
        Spins const target = mc_.flip_target > 0 ? batch.integers("target_spin") : Spins();
        for (std::size_t i = 0; i < batch.size; ++i) {
            double const Q_sq = x[i] * y[i] * space_.setup.S;
            bool inside = true;
            double const bin = binning_.view().locate<double>({x[i], y[i], z[i], Q_sq, ph_t_sq[i]}, inside);
            if (!inside) continue;
            kernels::Variables<double> const v{x[i], y[i], z[i], ph_t_sq[i], phi_h[i], phi[i]};
            use(static_cast<std::size_t>(bin),
                FitEvent{weight[i],
                         projector_.at(v, beam.empty() ? 1 : beam[i], target.empty() ? 1 : target[i]),
                         Harmonics(kernels::sin_cos(v.phi_h)), acceptance_.at(v)},
                asym::MeanKinematics{v.x, v.y, v.z, Q_sq, std::sqrt(v.ph_t_sq)});
        }
    }

private:
    SamplingSettings const& mc_;
    kernels::PhaseSpace space_;
    ResidentBinning binning_;
    Projector projector_;
    HadronAcceptance acceptance_;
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

void leave_all_out(asym::Table& table) {
    constexpr char const* reason =
        "the events have one spin state, in which the LL terms cannot be told from the unpolarised ones; "
        "generate them with mc.flip_beam or mc.flip_target";
    for (asym::Table::Given const& given : std::exchange(table.modulations, {}))
        table.left_out.push_back({given.modulation, reason});
    warn_and_note(table, "The cross section is that of the one spin state.");
}

/// The flags need the run's model. A plug-in is code, which reading a file must not run.
void flag_by_file_model(asym::Table& table, Settings const& settings, FileHeader const& header,
                        RunOptions const& options) {
    std::string obstacle = "it is a plug-in";
    if (settings.model.base != ModelSettings::Base::plugin) {
        try {
            Sampler sampler(settings, without_messages(options));
            if (!first_difference(sampler.event_physics(), header.physics))
                return flag_by_model(table, sampler);
            obstacle = "its files have changed";
        } catch (InputError const&) {
            obstacle = "its files cannot be read from here";
        }
    }
    table.warnings.push_back(
        fmt::format("The bins are not checked against the edges of the run's model, since {}. `sidis-gpu "
                    "asymmetry` on the card gives those flags.",
                    obstacle));
}

}  // namespace

asym::Table fit_events(Settings const& settings, std::vector<asym::Axis> const& axes, EventPass const& pass) {
    asym::Table table = start_table(settings, axes);
    table.from_events = true;
    table.has_rc = settings.physics.rc_method != RcMethod::none;
    table.has_born = !table.has_rc;
    bool const fitting = FitModel::can_separate(settings);
    if (!fitting) leave_all_out(table);

    EventSorter const sorter(settings, axes);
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
    if (std::string const cuts = azimuthal_cuts(settings); fitting && !cuts.empty()) {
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

namespace sidis::asym {

Table extract(std::filesystem::path const& events, std::vector<Axis> const& axes, RunOptions const& options) {
    host::check_axes(axes);
    EventReader const file(events);
    host::Settings const settings = host::resolve(file.card(), host::Task::sample);
    std::uint64_t done = 0;
    Table table = host::fit_events(settings, axes, [&](auto const& consume) {
        EventReader reader(events, host::fitted_columns(settings.mc));
        while (EventBatch const* batch = reader.next()) {
            host::throw_if_stopped(options);
            consume(*batch);
            done += batch->size;
            options.progress({"fitting", done / 2, reader.statistics().events});
        }
        return reader.statistics();
    });
    if (!file.complete()) table.notes.emplace_back("The file is that of an unfinished run.");
    host::flag_by_file_model(table, settings, host::read_hdf5_info(events).header, options);
    host::warn_of_flags(table, settings);
    table.warnings = host::WarningLog(options, file.summary().warnings).warnings_with(table.warnings);
    table.limits = file.summary().limits;
    return table;
}

}  // namespace sidis::asym
