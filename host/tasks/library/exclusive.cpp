#include <sidis/error.hpp>
#include <sidis/exclusive.hpp>

#include "host/models/exclusive/response_model.hpp"
#include "host/tasks/library/parts_cubature.hpp"
#include "host/tasks/library/point.hpp"
#include "kernels/physics/exclusive.hpp"

namespace sidis::xs {
namespace {

host::ExclusiveReaction modelled_reaction(part::Particles const& particles) {
    host::ExclusiveReaction const reaction{particles.target, particles.hadron, particles.M};
    if (reaction.lacks_model())
        throw InputError("there is no model of the exclusive tail of K+ or K0. Leave the tail out.");
    if (reaction.has_whole_deuteron()) {
        throw InputError(
            "the exclusive tail is a sum over nucleons. To treat a deuteron per nucleon, set Particles::M to "
            "MASS_P.");
    }
    return reaction;
}

}  // namespace

struct ExclusiveTail::State {
    part::Particles particles;
    Warnings warnings;
    std::vector<kernels::Buffer<double>> buffers;
    kernels::ResponseView view;

    State(part::Particles const& reaction, host::ResponseModel const& model, Warnings doubts = {})
        : particles(reaction),
          warnings(std::move(doubts)),
          view(model.upload(kernels::host_memory(), buffers)) {}
};

/// A measured point with the tail's recoil.
class ExclusiveTail::Point : public host::MeasuredPoint {
public:
    Point(kin::Kinematics const& point, ExclusiveTail const& tail, Options const& options)
        : MeasuredPoint(point, options), view_(tail.state_->view) {
        part::Particles const &own = tail.state_->particles, &given = point.particles;
        if (own.target != given.target || own.hadron != given.hadron || own.M != given.M) {
            throw InputError(
                "the exclusive tail is for another target or hadron than the point. Construct both with the "
                "same part::Particles.");
        }
        setup.Mr = view_.Mr;
    }

    /// `weight` times excl.
    Parts parts(kernels::PhotonDirection<Real> const& k, Real weight) const {
        if (!has_exclusive_tail(setup, kin.hadron)) return {};
        Real const R = exclusive_R(setup, kin.hadron, k);
        Real const factor = weight * exclusive_factor(setup, kin, k, R, ALPHA);
        host::SpinEmission const e = emit(k, R);
        auto const at = kernels::response_point(view_.M, view_.Mr, e.shifted, e.hl);
        auto const of = [&](int nucleon) {
            kernels::Sf<Real> f{};
            nucleon_response(view_, nucleon, {true, true}, at, f);
            return host::SpinTensors(f, e.axes).contract(e.tensor, factor);
        };
        return host::add_scaled(of(0), 1, of(1));
    }

private:
    kernels::ResponseView const& view_;
};

ExclusiveTail ExclusiveTail::toy(part::Particles const& particles) {
    return ExclusiveTail(
        std::make_shared<State>(particles, host::ResponseModel::toy(modelled_reaction(particles))));
}

ExclusiveTail ExclusiveTail::builtin(part::Particles const& particles) {
    return ExclusiveTail(
        std::make_shared<State>(particles, host::ResponseModel::builtin(modelled_reaction(particles))));
}

ExclusiveTail ExclusiveTail::table(part::Particles const& particles, std::filesystem::path const& path) {
    Warnings warnings;
    RunOptions options;
    options.on_warning = [&](std::string const& text) { warnings.push_back(text); };
    auto const model = host::ResponseModel::table(modelled_reaction(particles), path, options);
    return ExclusiveTail(std::make_shared<State>(particles, model, warnings));
}

Real ExclusiveTail::recoil_mass() const { return state_->view.Mr; }
Warnings const& ExclusiveTail::warnings() const { return state_->warnings; }

Real excl_R(kin::Kinematics const& kin, Real tau, Real phi_k, ExclusiveTail const& tail) {
    ExclusiveTail::Point const point(kin, tail, {});
    return exclusive_R(point.setup, point.kin.hadron, point.direction(kin, tau, phi_k));
}

Parts excl_parts(kin::Kinematics const& kin, Real tau, Real phi_k, ExclusiveTail const& tail,
                 Options const& options) {
    ExclusiveTail::Point const point(kin, tail, options);
    return point.parts(point.direction(kin, tau, phi_k), 1);
}

IntegratedParts excl_integ_parts(kin::Kinematics const& kin, ExclusiveTail const& tail,
                                 Options const& options) {
    host::require_valid_rel_error(options.rel_error);
    ExclusiveTail::Point const point(kin, tail, options);
    auto const integrand = [&](kernels::PhotonUniforms<Real> const& u) {
        auto const photon = map_direction(point.setup, point.kin.lepton, kernels::DirectionMap::leptons, u);
        return point.parts(photon.direction, photon.jacobian);
    };
    return host::integrate_parts(kernels::PhotonKind::exclusive, point.setup, kin, {options.rel_error, 0},
                                 integrand);
}

}  // namespace sidis::xs
