#include <algorithm>
#include <map>

#include <sidis/error.hpp>
#include <sidis/sf_set/prokudin.hpp>

#include "host/models/prokudin/evolved_grids.hpp"
#include "host/models/prokudin/nucleons.hpp"
#include "host/models/prokudin/shapes.hpp"

namespace sidis::sf::set {

struct ProkudinSfSet::State {
    std::vector<kernels::Buffer<double>> buffers;
    std::map<part::Hadron, kernels::ModelView> views;
};

ProkudinSfSet::ProkudinSfSet(part::Nucleus target_kind, ProkudinParameters const& parameters)
    : JointSfSet(target_kind) {
    host::check_parameters(parameters);
    auto state = std::make_unique<State>();
    auto const memory = kernels::host_memory();
    kernels::PartonShapes const shapes = host::parton_shapes(parameters);

    kernels::ModelView view{};
    view.kind = kernels::ModelKind::gaussian;
    view.widths = host::gaussian_widths(parameters);
    host::set_nucleons(view, target);
    view.collinear.parton = host::fuse_partons(shapes, host::evolved_f1(), host::evolved_spin(shapes))
                                .upload(memory, state->buffers);

    using enum part::Hadron;
    for (auto const& family : {std::vector{PI_P, PI_M, PI_0}, std::vector{K_P, K_M}}) {
        host::FlavourGrid const D1 = host::evolved_D1(family.front());
        for (part::Hadron const hadron : family) {
            view.collinear.fragmentation =
                host::fuse_fragmentation(parameters, hadron, D1).upload(memory, state->buffers);
            state->views[hadron] = view;
        }
    }
    state_ = std::move(state);
}

ProkudinSfSet::~ProkudinSfSet() = default;

Domain ProkudinSfSet::domain() const { return host::EVOLVED_DOMAIN; }

Values ProkudinSfSet::values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const {
    auto const view = state_->views.find(h);
    if (view == state_->views.end()) throw InputError(host::PROKUDIN_HADRONS);
    Values all{};
    if (!host::EVOLVED_DOMAIN.contains(x, z, Q_sq, ph_t_sq)) return all;
    std::ranges::copy(kernels::target_functions<Real>(view->second, {x, z, Q_sq, ph_t_sq}).value,
                      all.begin());
    return all;
}

}  // namespace sidis::sf::set
