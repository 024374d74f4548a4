#include "host/tasks/library/parts_cubature.hpp"

namespace sidis::host {
namespace {

using PartsCubature = Cubature<8>;

PartsCubature::Values flatten(xs::Parts const& p) {
    return {p.uu, p.up.x, p.up.y, p.up.z, p.lu, p.lp.x, p.lp.y, p.lp.z};
}
xs::Parts unflatten(PartsCubature::Values const& v) {
    return {v[0], {v[1], v[2], v[3]}, v[4], {v[5], v[6], v[7]}};
}

template <class Integrand>
PartsCubature::Sums apply_rule(std::vector<kernels::CubeNode> const& rule, Box const& box,
                               Integrand const& integrand) {
    PartsCubature::Sums sums{};
    for (kernels::CubeNode const& node : rule) {
        auto const u = [&](int axis) { return box.corner[axis] + box.width[axis] * node.at[axis]; };
        PartsCubature::Values const values = flatten(integrand({u(0), u(1), u(2)}));
        for (std::size_t sum = 0; sum < sums.size(); ++sum) {
            for (std::size_t n = 0; n < values.size(); ++n) sums[sum][n] += node.weight[sum] * values[n];
        }
    }
    return sums;
}

}  // namespace

xs::IntegratedParts integrate_parts(
    kernels::PhotonKind kind, kernels::Setup const& setup, kin::PhaseSpace const& point, Tolerance tolerance,
    std::function<xs::Parts(kernels::PhotonUniforms<Real> const&)> const& integrand) {
    std::vector<kernels::CubeNode> const rule = kronrod_rule(kind);
    PartsCubature cubature(first_boxes(kind, setup, point.x, point.y, point.z),
                           aim_of_cubature(kind, tolerance), 1);
    while (!cubature.pending().empty()) {
        std::vector<PartsCubature::Sums> sums;
        for (Box const& box : cubature.pending()) sums.push_back(apply_rule(rule, box, integrand));
        cubature.record(sums);
    }
    return {unflatten(cubature.value()), unflatten(cubature.error())};
}

}  // namespace sidis::host
