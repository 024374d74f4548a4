#include "host/tasks/evaluate/cubature.hpp"
#include "host/tasks/library/point.hpp"

namespace sidis::xs {
namespace {

using kernels::PhotonKind;
using PartsCubature = host::Cubature<8>;

PartsCubature::Values flatten(Parts const& p) {
    return {p.uu, p.up.x, p.up.y, p.up.z, p.lu, p.lp.x, p.lp.y, p.lp.z};
}
Parts unflatten(PartsCubature::Values const& v) {
    return {v[0], {v[1], v[2], v[3]}, v[4], {v[5], v[6], v[7]}};
}

/// The batched deterministic rule, a node at a time, since any set is a call on the host.
class PartsIntegrator {
public:
    PartsIntegrator(kin::Kinematics const& kin, sf::SfSet const& sf, Options const& options)
        : point_(kin, sf, options), x_(kin.x), y_(kin.y), sf_(sf), born_(point_.elastic(sf, {1, 0})) {
        host::require_valid_rel_error(options.rel_error);
        auto const [x, z, Q_sq, ph_t_sq] = sf.domain();
        domain_ = {{x.lo, x.hi}, {z.lo, z.hi}, {Q_sq.lo, Q_sq.hi}, {ph_t_sq.lo, ph_t_sq.hi}};
    }

    /// To `rel_error` of its own size or of `scale`, whichever is larger.
    IntegratedParts integrate(PhotonKind kind, Real rel_error, Real scale = 0) const {
        Real const absolute =
            std::max(rel_error * std::abs(scale), host::negligible_share_of_born * std::abs(born_.uu));
        PartsCubature cubature(host::first_boxes(kind, point_.setup, x_, y_), {rel_error, absolute}, 1);
        while (!cubature.pending().empty()) {
            std::vector<PartsCubature::Sums> sums;
            for (host::Box const& box : cubature.pending()) sums.push_back(apply_rule(kind, box));
            cubature.record(sums);
        }
        return {unflatten(cubature.value()), unflatten(cubature.error())};
    }

private:
    PartsCubature::Sums apply_rule(PhotonKind kind, host::Box const& box) const {
        PartsCubature::Sums sums{};
        for (kernels::CubeNode const& node : rule_) {
            auto const u = [&](int axis) { return box.corner[axis] + box.width[axis] * node.at[axis]; };
            auto const photon = kernels::photon_node<Real>(
                point_.setup, point_.kin, domain_, kind, kernels::DirectionMap::leptons, {u(0), u(1), u(2)});
            if (photon.weight <= 0) continue;
            host::SpinEmission emission = point_.emit(photon.direction, photon.R);
            emission.factor *= photon.weight;
            PartsCubature::Values const values = flatten(host::add_scaled(
                point_.radiative(sf_, emission), -photon.eikonal_weight * emission.eikonal, born_));
            for (std::size_t sum = 0; sum < sums.size(); ++sum) {
                for (std::size_t n = 0; n < values.size(); ++n) sums[sum][n] += node.weight[sum] * values[n];
            }
        }
        return sums;
    }

    host::MeasuredPoint point_;
    Real x_, y_;
    sf::SfSet const& sf_;
    Parts born_;
    kernels::SfRegion domain_{};
    std::vector<kernels::CubeNode> rule_ = host::kronrod_rule();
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
