#include "host/model/model.hpp"

#include <limits>

#include <sidis/error.hpp>

#include "host/model/source.hpp"
#include "host/prokudin/nucleons.hpp"

namespace sidis::host {
namespace {

ModelSource closed_form_source(Settings const& settings, kernels::ModelKind kind, std::string name) {
    kernels::ModelView view{};
    view.kind = kind;
    set_whole_target(view, settings.beams.target, settings.model.selected);
    double const endless = std::numeric_limits<double>::infinity();
    return {{{0, 1}, {0, 1}, {0, endless}, {0, endless}},
            std::move(name),
            [view](std::shared_ptr<kernels::Memory> const&, UploadedModel& model) { model.view = view; }};
}

ModelSource choose_source(Settings const& settings, SfReach const& reach, RunOptions const& options) {
    using Base = ModelSettings::Base;
    switch (settings.model.base) {
        case Base::toy: return closed_form_source(settings, kernels::ModelKind::toy, "toy");
        case Base::test: return closed_form_source(settings, kernels::ModelKind::ones, "test");
        case Base::plugin:
        case Base::table: throw InputError("Plug-ins and tables are not supported yet.");
        case Base::prokudin: break;
    }
    return prokudin_source(settings, reach.polarised, options);
}

}  // namespace

struct Model::State : ModelSource {};

Model::Model(Settings const& settings, SfReach const& reach, RunOptions const& options)
    : state_(std::make_unique<State>(State{choose_source(settings, reach, options)})) {}
Model::Model(Model&&) noexcept = default;
Model::~Model() = default;

SfRegion Model::domain() const { return state_->domain; }
std::string Model::fingerprint() const { return state_->fingerprint; }

UploadedModel Model::upload(std::shared_ptr<kernels::Memory> const& memory) const {
    UploadedModel model{};
    state_->upload(memory, model);
    return model;
}

}  // namespace sidis::host
