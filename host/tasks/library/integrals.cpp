#include "host/tasks/library/parts_cubature.hpp"
#include "host/tasks/library/point.hpp"

namespace sidis::xs {
namespace {

using kernels::PhotonKind;

class PartsIntegrator {
public:
    PartsIntegrator(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options)
        : point_(kin, sf, options), variables_(kin), sf_(sf), born_(point_.elastic(sf, {1, 0})) {
        host::require_valid_rel_error(options.rel_error);
        auto const [x, z, Q_sq, ph_t_sq] = sf.domain();
        domain_ = {{x.lo, x.hi}, {z.lo, z.hi}, {Q_sq.lo, Q_sq.hi}, {ph_t_sq.lo, ph_t_sq.hi}};
    }

    /// To `rel_error` of its own size or of `scale`, whichever is larger.
    IntegratedParts integrate(PhotonKind kind, Real rel_error, Real scale = 0) const {
        Real const absolute =
            std::max(rel_error * std::abs(scale), host::negligible_share_of_born * std::abs(born_.uu));
        return host::integrate_parts(kind, point_.setup, variables_, {rel_error, absolute},
                                     [&](auto const& u) { return integrand(kind, u); });
    }

private:
    Parts integrand(PhotonKind kind, kernels::PhotonUniforms<Real> const& u) const {
        auto const photon =
            kernels::photon_node(point_.setup, point_.kin, domain_, kind, kernels::DirectionMap::leptons, u);
        if (photon.weight <= 0) return {};
        host::SpinEmission emission = point_.emit(photon.direction, photon.R);
        emission.factor *= photon.weight;
        return host::add_scaled(point_.radiative(sf_, emission), -photon.eikonal_weight * emission.eikonal,
                                born_);
    }

    host::MeasuredPoint point_;
    kin::PhaseSpace variables_;
    sf::SfSet const& sf_;
    Parts born_;
    kernels::SfRegion domain_{};
};

/// Adds the integrals to nrad. Each needs only its share of the error of the sum so far.
IntegratedParts nrad_with(std::initializer_list<PhotonKind> kinds, kin::Kinematics const& kin,
                          sf::SfSet const& sf, Options const& options) {
    PartsIntegrator const integrator(kin, sf, options);
    IntegratedParts sum{nrad_parts(kin, sf, options), {}};
    for (PhotonKind const kind : kinds) {
        IntegratedParts const more =
            integrator.integrate(kind, options.rel_error / static_cast<Real>(kinds.size()), sum.value.uu);
        sum = {host::add_scaled(sum.value, 1, more.value), host::add_scaled(sum.error, 1, more.error)};
    }
    return sum;
}

}  // namespace

IntegratedParts rad_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options) {
    return PartsIntegrator(kin, sf, options).integrate(PhotonKind::hard, options.rel_error);
}

IntegratedParts rad_f_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options) {
    return PartsIntegrator(kin, sf, options).integrate(PhotonKind::soft, options.rel_error);
}

IntegratedParts nrad_integ_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options) {
    return nrad_with({PhotonKind::soft}, kin, sf, options);
}

IntegratedParts total_parts(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options) {
    return nrad_with({PhotonKind::hard, PhotonKind::soft}, kin, sf, options);
}

}  // namespace sidis::xs
