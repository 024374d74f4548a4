#include "host/models/sets/model.hpp"

#include <fmt/format.h>

#include <utility>

#include "host/models/prokudin/nucleons.hpp"
#include "host/models/sets/cited.hpp"
#include "host/models/sets/source.hpp"

namespace sidis::host {
namespace {

ModelSource closed_form_source(Settings const& settings, kernels::ModelKind kind, std::string name) {
    ModelSource source{.name = std::move(name)};
    source.view.kind = kind;
    set_whole_target(source.view, settings.beams.target, settings.model.selected);
    return source;
}

ModelSource choose_source(Settings const& settings, SfReach const& reach, RunOptions const& options) {
    using Base = ModelSettings::Base;
    switch (settings.model.base) {
        case Base::toy: return closed_form_source(settings, kernels::ModelKind::toy, "toy");
        case Base::test: return closed_form_source(settings, kernels::ModelKind::ones, "test");
        case Base::plugin: return plugin_source(settings, reach, options);
        case Base::table: return table_source(settings, reach.polarised, options);
        case Base::prokudin: break;
    }
    return prokudin_source(settings, reach, options);
}

ResponseModel choose_responses(Settings const& settings, RunOptions const& options) {
    PhysicsSettings const& physics = settings.physics;
    ExclusiveReaction const reaction = exclusive_reaction(settings.beams);
    if (physics.exclusive == ExclusiveModel::toy) return ResponseModel::toy(reaction);
    if (physics.exclusive != ExclusiveModel::table) return ResponseModel::builtin(reaction);
    return cited(settings, "phys.exclusive_table",
                 [&] { return ResponseModel::table(reaction, physics.exclusive_table, options); });
}

}  // namespace

void ModelSource::set_tables(std::vector<HostTable<4>> tables) {
    view.kind = kernels::ModelKind::tabulated;
    upload_tables = [kept = std::move(tables)](auto const& memory, UploadedModel& model) {
        for (std::size_t i = 0; i < kept.size(); ++i) {
            model.view.nucleons[i].table = kept[i].upload(memory, model.buffers);
        }
    };
}

struct Model::State : ModelSource {
    bool continued;
    ResponseModel responses;
};

Model::Model(Settings const& settings, SfReach const& reach, RunOptions const& options)
    : state_(std::make_unique<State>(State{choose_source(settings, reach, options),
                                           settings.physics.continuation,
                                           choose_responses(settings, options)})) {
    if (reach.measured.Q_sq.hi > 0) check_reach(reach, options);
}
Model::Model(Model&&) noexcept = default;
Model::~Model() = default;

SfRegion Model::domain() const {
    auto const& [x, z, Q_sq, ph_t_sq] = state_->domain;
    return {{x.lo, x.hi}, {z.lo, z.hi}, {Q_sq.lo, Q_sq.hi}, {ph_t_sq.lo, ph_t_sq.hi}};
}

double Model::continued_below() const { return state_->continued ? state_->domain.Q_sq.lo : 0; }

std::string Model::fingerprint() const {
    std::string text = state_->name;
    if (state_->file_hash != 0) text += fmt::format(" {:016x}", state_->file_hash);
    if (std::uint64_t const hash = responses().table_hash(); hash != 0)
        text += fmt::format(", exclusive table {:016x}", hash);
    return text;
}

ResponseModel const& Model::responses() const { return state_->responses; }

void Model::check_reach(SfReach const& reach, RunOptions const& options) const {
    if (state_->check_reach) state_->check_reach(reach, options);
}

UploadedModel Model::upload(std::shared_ptr<kernels::Memory> const& memory) const {
    UploadedModel model{state_->view};
    if (state_->upload_tables) state_->upload_tables(memory, model);
    return model;
}

}  // namespace sidis::host
