#include "bench/validation/plain_sampler.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace sidis::validation {
namespace {

/// Flat in asinh((v - centre)/width).
struct Peak {
    double centre, width;
    kin::Limits limits;

    double start() const { return std::asinh((limits.lo - centre) / width); }
    double span() const { return std::asinh((limits.hi - centre) / width) - start(); }
    double at(double u) const { return centre + width * std::sinh(start() + u * span()); }
    double density(double value) const { return 1 / (span() * std::hypot(width, value - centre)); }
};

kin::PhaseSpace measured(kin::PhaseSpaceRad const& p) { return {p.x, p.y, p.z, p.ph_t_sq, p.phi_h, p.phi}; }

}  // namespace

bool Window::holds(test::NamedValues const& event, double slack) const {
    double value = event.value_of(variable);
    double const margin = slack * std::max(std::abs(lo), std::abs(hi));
    if (variable.starts_with("phi"))
        value = lo - margin + std::fmod(value * 180 / PI - lo + margin + 720, 360);
    return value >= lo - margin && value <= hi + margin;
}

PlainSampler::PlainSampler(Reaction const& reaction, std::uint64_t seed)
    : reaction_(reaction),
      random_(seed),
      evaluator_(reaction.card, {.backend = Backend::cpu, .threads = 1}) {}

double PlainSampler::logarithmic(kin::Limits limits, double shift, double& weight) {
    if (!(limits.hi > limits.lo)) weight = 0;
    if (weight == 0) return 0;
    double const span = std::log((limits.hi + shift) / (limits.lo + shift));
    double const shifted = (limits.lo + shift) * std::exp(uniform(0, span));
    weight *= shifted * span;
    return shifted - shift;
}

kin::Limits PlainSampler::within_cut(kin::Limits limits, std::string const& variable) const {
    for (Window const& cut : reaction_.cuts) {
        if (cut.variable == variable) limits = {std::max(limits.lo, cut.lo), std::min(limits.hi, cut.hi)};
    }
    return limits;
}

void PlainSampler::add_photon(Point& point) {
    kin::Kinematics const k(reaction_.particles, reaction_.S, measured(point.at));
    double const spread = 4 * k.M * k.m * k.q_l * k.k1_t;
    Peak const along[] = {{-k.Q_sq / k.S, spread / (k.S * k.S), kin::tau_limits(k)},
                          {k.Q_sq / k.X, spread / (k.X * k.X), kin::tau_limits(k)}};
    Peak const around{0, k.m / k.k1_t, {-PI, PI}};
    kin::PhaseSpaceRad& p = point.at;
    p.tau = along[random_() & 1U].at(uniform(0, 1));
    p.phi_k = around.at(uniform(0, 1));
    point.weight *= 2 / (along[0].density(p.tau) + along[1].density(p.tau)) / around.density(p.phi_k);
    double const top = kin::R_limits(k, p.tau, p.phi_k).hi;
    p.R = logarithmic({top * reaction_.soft_threshold / k.k_0_bar_max, top}, 0, point.weight);
    if (!kin::is_valid(reaction_.particles, reaction_.S, p)) point.weight = 0;
}

std::vector<PlainSampler::Point> PlainSampler::sample(std::size_t trials, bool radiative) {
    part::Particles const& particles = reaction_.particles;
    double const S = reaction_.S;
    kin::Limits const Q_sq = within_cut({reaction_.least_Q_sq, reaction_.narrowed ? 1e4 : S}, "Q_sq");
    kin::Limits x_range = within_cut(kin::x_limits(particles, S), "x");
    x_range.lo = std::max(x_range.lo, Q_sq.lo / S);
    std::vector<Point> points;
    for (std::size_t i = 0; i < trials; ++i) {
        Point point{{}, 4 * PI * PI * GEV_M2_TO_NB / static_cast<double>(trials)};
        kin::PhaseSpaceRad& p = point.at;
        p.x = logarithmic(x_range, 0, point.weight);
        kin::Limits const y = within_cut(kin::y_limits(particles, S, p.x), "y");
        p.y = logarithmic({std::max(y.lo, Q_sq.lo / (p.x * S)), std::min(y.hi, Q_sq.hi / (p.x * S))}, 0,
                          point.weight);
        p.z = logarithmic(within_cut(kin::z_limits(particles, S, p.x, p.y), "z"), 0.02, point.weight);
        p.ph_t_sq = logarithmic(within_cut(kin::ph_t_sq_limits(particles, S, p.x, p.y, p.z), "ph_t_sq"), 0.1,
                                point.weight);
        p.phi_h = uniform(-PI, PI);
        p.phi = uniform(-PI, PI);
        bool const in_domain =
            !reaction_.narrowed || (p.x >= 1e-4 && p.x <= 0.99 && p.z >= 0.01 && p.z <= 0.99);
        if (point.weight == 0 || !in_domain || !kin::is_valid(particles, S, measured(p))) continue;
        if (radiative) add_photon(point);
        if (point.weight > 0) points.push_back(point);
    }

    auto const column = [&](double kin::PhaseSpaceRad::*variable) {
        std::vector<double> values(points.size());
        std::ranges::transform(points, values.begin(),
                               [&](Point const& point) { return point.at.*variable; });
        return values;
    };
    using P = kin::PhaseSpaceRad;
    std::vector<double> sigma(points.size());
    batch::Counts const counts = evaluator_.cross_sections(
        {column(&P::x), column(&P::y), column(&P::z), column(&P::ph_t_sq), column(&P::phi_h), column(&P::phi),
         column(&P::tau), column(&P::phi_k), column(&P::R)},
        radiative ? batch::CrossSectionColumns{.rad = sigma} : batch::CrossSectionColumns{.nrad = sigma});
    for (std::size_t i = 0; i < points.size(); ++i) points[i].weight *= sigma[i];
    // Only a point that rounding has put outside the phase space may be dropped for its NaN.
    auto const lost =
        std::ranges::count_if(points, [](Point const& point) { return std::isnan(point.weight); });
    if (std::cmp_greater(lost, counts.unphysical))
        throw std::runtime_error("a point inside the phase space has a cross section that is NaN");
    std::erase_if(points, [](Point const& point) { return !(std::abs(point.weight) > 0); });
    return points;
}

test::NamedValues PlainSampler::variables(Point const& point) const {
    kin::Kinematics const k(reaction_.particles, reaction_.S, measured(point.at));
    kin::Momenta const rest =
        point.at.R > 0 ? kin::momenta(kin::KinematicsRad(k, point.at.tau, point.at.phi_k, point.at.R))
                       : kin::momenta(k);
    auto const in_lab = [&](math::Vec4 const& v, double mass) {
        test::Momentum const at_rest = test::Momentum{0, v.x, v.y, v.z}.on_shell(mass);
        if (reaction_.boost == 0) return at_rest;
        long double const plus = (at_rest.E + v.z) / reaction_.boost,
                          minus = (at_rest.E - v.z) * reaction_.boost;
        return test::Momentum{(plus + minus) / 2, -v.x, v.y, (minus - plus) / 2};
    };
    return test::LabEvent{in_lab(rest.p, k.M), in_lab(rest.k1, k.m), in_lab(rest.k2, k.m),
                          in_lab(rest.ph, k.mh), in_lab(rest.k, 0)}
        .variables();
}

Estimate PlainSampler::integrate(std::size_t trials, bool radiative) {
    double sum = 0, sum_sq = 0;
    for (Point const& point : sample(trials, radiative)) {
        if (!reaction_.cuts.empty()) {
            auto const event = variables(point);
            if (!std::ranges::all_of(reaction_.cuts, [&](Window const& cut) { return cut.holds(event); }))
                continue;
        }
        sum += point.weight;
        sum_sq += point.weight * point.weight;
    }
    return {sum, std::sqrt(sum_sq)};
}

}  // namespace sidis::validation
