#include "host/tasks/evaluate/evaluator.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/engine/setup/phase_space.hpp"

namespace sidis::batch {
namespace {

using namespace kernels;

/// A little wider than the values that are in (0, most], so that it is never a single point.
Bound bounding(std::size_t count, double most, std::function<double(std::size_t)> const& value_at) {
    Bound bound{most, 0};
    for (std::size_t i = 0; i < count; ++i) {
        double const value = value_at(i);
        if (value >= 0 && value <= most) bound = {std::min(bound.lo, value), std::max(bound.hi, value)};
    }
    if (bound.hi == 0) return {0, std::min(most, 1.0)};
    return {0.98 * bound.lo, std::min(1.02 * bound.hi, most)};
}

Bound bounding(In values, double most) {
    return bounding(values.size(), most, [&](std::size_t i) { return values[i]; });
}

void evaluate_radiative(host::PointTile const& tile, Setup const& setup, bool after_born) {
    Query const& query = tile.query.query();
    tile.launcher.for_each(AskRadiative{setup, query, tile.columns, after_born}, tile.count);
    tile.query.answer(tile.count);
    tile.launcher.for_each(
        CollectCrossSections{CollectCrossSections::rad, query, tile.columns, setup.beam_pol}, tile.count);
}

void evaluate_exclusive(host::PointTile const& tile, Setup const& setup) {
    Query const& query = tile.query.query();
    tile.launcher.for_each(AskExclusive{setup, query, tile.columns}, tile.count);
    tile.query.answer_exclusive(tile.count);
    tile.launcher.for_each(CollectExclusive{query, tile.columns, setup.beam_pol}, tile.count);
}

}  // namespace

void evaluate_non_radiative(host::PointTile const& tile, Setup const& setup, bool corrected) {
    Query const& query = tile.query.query();
    tile.launcher.for_each(AskNonRadiative{setup, query, tile.columns, corrected}, tile.count);
    tile.query.answer(tile.count, corrected ? 2 : 1);
    auto const asked = corrected ? CollectCrossSections::born_and_amm : CollectCrossSections::born;
    tile.launcher.for_each(CollectCrossSections{asked, query, tile.columns, setup.beam_pol}, tile.count);
}

Evaluator::State::State(Card const& card, RunOptions const& options)
    : runner(host::resolve(card, host::Task::evaluate, options.on_note), options),
      card_setup(host::make_setup(runner.settings())) {}

Setup Evaluator::State::setup() const {
    Setup continued = card_setup;
    continued.continued_below = runner.model().continued_below();
    return continued;
}

KinematicJob Evaluator::State::job_for(Points const& given, Photon photon, bool radiative) const {
    KinematicJob job{{}, std::make_unique<host::TamePoints const>(given)};
    Points const& points = job.points->view();
    job.inputs = {{col_x, points.x, "x"},
                  {col_y, points.y, "y"},
                  {col_z, points.z, "z"},
                  {col_ph_t_sq, points.ph_t_sq, "ph_t_sq"},
                  {col_phi_h, points.phi_h, "phi_h"},
                  {col_phi, points.phi, "phi"}};
    if (photon != Photon::none)
        job.inputs.insert(job.inputs.end(),
                          {{col_tau, points.tau, "tau"}, {col_phi_k, points.phi_k, "phi_k"}});
    if (photon == Photon::whole) job.inputs.push_back({col_R, points.R, "R"});
    job.reach = [this, points, radiative] {
        Setup const& setup = card_setup;
        Bound const Q_sq = bounding(points.x.size(), setup.S,
                                    [&](std::size_t i) { return points.x[i] * points.y[i] * setup.S; });
        return host::reach_from(
            {bounding(points.x, 1), bounding(points.z, 1), Q_sq, bounding(points.ph_t_sq, setup.S / 4)},
            setup, radiative);
    };
    return job;
}

Evaluator::Evaluator(Card const& card, RunOptions const& options)
    : state_(std::make_unique<State>(card, options)) {}
Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

void Evaluator::State::require_exclusive_tail(char const* column) const {
    if (runner.settings().physics.exclusive != host::ExclusiveModel::off) return;
    throw InputError(
        fmt::format("{}: it is off, so there is no {}. Set it to builtin, or leave that column out.",
                    runner.settings().cite("phys.exclusive"), column));
}

bool Evaluator::has_exclusive_tail() const {
    return state_->runner.settings().physics.exclusive != host::ExclusiveModel::off;
}

Counts Evaluator::cross_sections(Points const& points, CrossSectionColumns const& out) {
    bool const radiative = !out.rad.empty() || !out.rad_f.empty();
    bool const corrected = !out.amm.empty() || !out.nrad.empty();
    bool const only_rad = !corrected && out.born.empty() && out.rad_f.empty() && out.flags.empty();
    bool const exclusive = !out.excl.empty();
    if (exclusive) state_->require_exclusive_tail("excl");
    KinematicJob job = state_->job_for(points,
                                       radiative   ? Photon::whole
                                       : exclusive ? Photon::direction
                                                   : Photon::none,
                                       radiative);
    job.outputs = {{col_born, out.born, "born"},    {col_amm, out.amm, "amm"},
                   {col_nrad, out.nrad, "nrad"},    {col_rad, out.rad, "rad"},
                   {col_rad_f, out.rad_f, "rad_f"}, {col_flags, out.flags, "flags", false},
                   {col_excl, out.excl, "excl"}};
    job.columns = {Filler::cross_sections};
    job.flagged = true;
    job.launch = [&](host::PointTile const& tile) {
        Setup const setup = state_->setup();
        if (!radiative || !only_rad) evaluate_non_radiative(tile, setup, corrected);
        if (radiative) evaluate_radiative(tile, setup, !only_rad);
        if (exclusive) evaluate_exclusive(tile, setup);
    };
    return state_->runner.run(job);
}

Counts Evaluator::coefficients(Points const& points, CoefficientColumns const& out) {
    Term const term = out.term == CoefficientColumns::Term::born  ? Term::born
                      : out.term == CoefficientColumns::Term::amm ? Term::amm
                                                                  : Term::rad;
    KinematicJob job =
        state_->job_for(points, term == Term::rad ? Photon::whole : Photon::none, term == Term::rad);
    for (int i = 0; i < coefficient_count; ++i) {
        job.outputs.push_back({col_theta, out.theta[i], "theta", true, i});
        job.outputs.push_back({col_H, out.H[i], "H", true, i});
    }
    job.columns = {col_look_up_x, col_look_up_z, col_look_up_Q_sq, col_look_up_ph_t_sq, col_eta, col_sf};
    job.columns.add(Filler::coefficients);
    job.launch = [&](host::PointTile const& tile) {
        Setup setup = state_->setup();
        setup.polarised.beam = true;
        tile.launcher.for_each(EvaluateTheta{setup, tile.columns, term}, tile.count);
        tile.launcher.for_each(EvaluateStructureFunctions{tile.cross_section_model, tile.columns, 0},
                               tile.count);
        tile.launcher.for_each(EvaluateH{setup, tile.columns}, tile.count);
    };
    return state_->runner.run(job);
}

struct SfEvaluator::State : host::PointRunner {
    using PointRunner::PointRunner;
};

SfEvaluator::SfEvaluator(Card const& card, RunOptions const& options)
    : state_(std::make_unique<State>(host::resolve(card, host::Task::structure_functions, options.on_note),
                                     options)) {}
SfEvaluator::SfEvaluator(SfEvaluator&&) noexcept = default;
SfEvaluator& SfEvaluator::operator=(SfEvaluator&&) noexcept = default;
SfEvaluator::~SfEvaluator() = default;

Counts SfEvaluator::structure_functions(SfPoints const& points, std::array<Out, sf::COUNT> const& out) {
    host::PointJob job;
    job.inputs = {{col_look_up_x, points.x, "x"},
                  {col_look_up_z, points.z, "z"},
                  {col_look_up_Q_sq, points.Q_sq, "Q_sq"},
                  {col_look_up_ph_t_sq, points.ph_t_sq, "ph_t_sq"}};
    for (int i = 0; i < sf_count; ++i) job.outputs.push_back({col_sf, out[i], sf::NAMES[i].data(), true, i});
    job.reach = [&] {
        host::SfRegion const box{bounding(points.x, 1), bounding(points.z, 1), bounding(points.Q_sq, 1e9),
                                 bounding(points.ph_t_sq, 1e9)};
        return host::SfReach{box, box};
    };
    job.launch = [](host::PointTile const& tile) {
        tile.launcher.for_each(EvaluateStructureFunctions{tile.printing_model, tile.columns, 0}, tile.count);
    };
    return state_->run(job);
}

}  // namespace sidis::batch
