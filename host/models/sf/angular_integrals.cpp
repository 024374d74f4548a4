#include "host/models/sf/angular_integrals.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace sidis::host {
namespace {

/// In GeV: the size of the peak that an FF has at p = 0, around which both rules gather their nodes.
constexpr double FF_PEAK = 0.25;
constexpr std::size_t NO_COLUMN = std::numeric_limits<std::size_t>::max();

}  // namespace

AngularIntegrals::AngularIntegrals(RadialGrid const& k_grid, std::vector<double> k_envelope,
                                   RadialGrid const& p_grid, RadialSamples const& ffs, double z, double mh)
    : k_grid_(k_grid),
      p_grid_(p_grid),
      k_envelope_(std::move(k_envelope)),
      p_envelope_(ffs.envelope()),
      z_(z),
      mh_(mh) {
    for (std::size_t ff = 0; ff < ffs.size(); ++ff)
        column_of_.push_back(ffs[ff].empty() ? NO_COLUMN : columns_++);
    ff_rows_.resize(ffs.panels() * RadialGrid::ORDER * columns_);
    for (std::size_t ff = 0; ff < ffs.size(); ++ff) {
        for (std::size_t n = 0; n < ffs[ff].size(); ++n) ff_rows_[n * columns_ + column_of_[ff]] = ffs[ff][n];
    }
    at_p_.resize(columns_);
    circle_.resize(tmd::weight_count * columns_);
}

void AngularIntegrals::set_momentum(double P) {
    P_ = P;
    k_nodes_ = panels_that_matter() * RadialGrid::ORDER;
    integrals_.assign(circle_.size() * k_nodes_, 0);
    for (std::size_t panel = 0; panel * RadialGrid::ORDER < k_nodes_; ++panel) {
        add_range(panel, k_grid_.edge(panel), k_grid_.edge(panel + 1));
    }
}

double AngularIntegrals::least_p(double k_lo, double k_hi) const {
    return std::max({z_ * k_lo - P_, P_ - z_ * k_hi, 0.0});
}

std::size_t AngularIntegrals::panels_that_matter() const {
    constexpr double negligible = 1e-13;
    std::size_t panels = 0;
    double largest = 0;
    for (std::size_t panel = 0; panel < k_envelope_.size(); ++panel) {
        double const hi = k_grid_.edge(panel + 1);
        std::size_t const p_panel = p_grid_.panel_of(least_p(k_grid_.edge(panel), hi));
        if (p_panel >= p_envelope_.size()) continue;
        // The area brings two powers of k, and a weight up to three.
        double const bound = k_envelope_[panel] * p_envelope_[p_panel] * std::pow(1 + hi, 5);
        largest = std::max(largest, bound);
        if (bound > negligible * largest) panels = panel + 1;
    }
    return panels;
}

void AngularIntegrals::add_range(std::size_t panel, double lo, double hi) {
    if (least_p(lo, hi) >= p_grid_.edge(p_envelope_.size())) return;
    if (z_ * (hi - lo) > 2 * std::hypot(FF_PEAK, least_p(lo, hi))) {
        add_range(panel, lo, (lo + hi) / 2);
        add_range(panel, (lo + hi) / 2, hi);
        return;
    }
    // Where a panel was split, the TMD is interpolated between the panel's own nodes.
    bool const whole = lo == k_grid_.edge(panel) && hi == k_grid_.edge(panel + 1);
    std::size_t const first = panel * RadialGrid::ORDER;
    for (std::size_t n = 0; n < RadialGrid::ORDER; ++n) {
        double const k = std::lerp(lo, hi, k_grid_.rule()[n].at),
                     weight = k * (hi - lo) * k_grid_.rule()[n].weight;
        integrate_circle(k);
        if (whole) {
            add_circle(first + n, weight);
            continue;
        }
        RadialGrid::PanelWeights const shares = k_grid_.interpolation(panel, k);
        for (std::size_t i = 0; i < shares.size(); ++i) add_circle(first + i, weight * shares[i]);
    }
}

void AngularIntegrals::integrate_circle(double k) {
    // The midpoint rule in theta, with tan(phi/2) = squeeze tan(theta/2). The map keeps the integrand
    // periodic, so the rule still converges exponentially.
    double const nearest = P_ - z_ * k;
    double const squeeze = std::sqrt(std::hypot(FF_PEAK, nearest) / std::hypot(FF_PEAK, P_ + z_ * k));
    int const count = 8 + static_cast<int>(std::ceil(6 / squeeze));

    std::ranges::fill(circle_, 0);
    double cos_theta = std::cos(PI / 2 / count), cos_before = cos_theta;
    double const twice_cos_step = 4 * cos_theta * cos_theta - 2;
    for (int i = 0; i < count; ++i) {
        double const sin_sq = (1 - cos_theta) / 2;  // of theta/2
        cos_before = std::exchange(cos_theta, twice_cos_step * cos_theta - cos_before);
        double const norm = 1 / (1 - (1 - squeeze * squeeze) * sin_sq),
                     half_versine = squeeze * squeeze * sin_sq * norm;
        double const p = std::sqrt(nearest * nearest + 4 * P_ * z_ * k * half_versine);
        std::size_t const panel = p_grid_.panel_of(p);
        if (panel >= p_envelope_.size()) break;

        std::ranges::fill(at_p_, 0);
        double const* row = ff_rows_.data() + panel * RadialGrid::ORDER * columns_;
        for (double const share : p_grid_.interpolation(panel, p)) {
            for (double& value : at_p_) value += share * *row++;
        }
        double const step = 2 * PI / count * squeeze * norm;  // both halves of the circle
        double* sum = circle_.data();
        for (double const weight : tmd::weights_at(k * (1 - 2 * half_versine), k * k, z_, P_, mh_)) {
            for (double const value : at_p_) *sum++ += step * weight * value;
        }
    }
}

void AngularIntegrals::add_circle(std::size_t node, double weight) {
    for (std::size_t i = 0; i < circle_.size(); ++i) integrals_[i * k_nodes_ + node] += weight * circle_[i];
}

double AngularIntegrals::convolve(tmd::Weight weight, std::span<double const> tmd_samples,
                                  std::size_t ff) const {
    if (column_of_[ff] == NO_COLUMN) return 0;
    double const* const integrals = integrals_.data() + (weight * columns_ + column_of_[ff]) * k_nodes_;
    return std::transform_reduce(integrals, integrals + std::min(k_nodes_, tmd_samples.size()),
                                 tmd_samples.data(), 0.0);
}

}  // namespace sidis::host
