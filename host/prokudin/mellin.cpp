#include "host/prokudin/mellin.hpp"

#include <cmath>
#include <numbers>

#include <sidis/constants.hpp>

namespace sidis::host {
namespace {

bool stirling_holds(Complex w) { return w.real() >= 10 || std::abs(w.imag()) >= 10; }

/// std::log spends most of its time on accuracy near |w| = 1, which no argument here has.
Complex log_of_large(Complex w) {
    return {std::log(w.real() * w.real() + w.imag() * w.imag()) / 2, std::arg(w)};
}

/// ln Gamma(w) without its constant term.
Complex stirling_series(Complex w) {
    Complex const v = inverse(w), v_sq = v * v;
    return (w - 0.5) * log_of_large(w) - w +
           v * (1.0 / 12 - v_sq * (1.0 / 360 - v_sq * (1.0 / 1260 - v_sq * (1.0 / 1680))));
}

/// Euler's B(w, b), for b > 0.
Complex euler_beta(Complex w, double b) {
    Complex above = 1, below = 1;
    for (; !stirling_holds(w); w += 1) {
        above *= w + b;
        below *= w;
    }
    return std::tgamma(b) * std::exp(stirling_series(w) - stirling_series(w + b)) * above * inverse(below);
}

}  // namespace

Complex harmonic_sum(Complex N) {
    Complex w = N + 1.0, sum = std::numbers::egamma;
    for (; !stirling_holds(w); w += 1) sum -= inverse(w);
    Complex const v = inverse(w), v_sq = v * v;
    return sum + log_of_large(w) - 0.5 * v -
           v_sq * (1.0 / 12 - v_sq * (1.0 / 120 - v_sq * (1.0 / 252 - v_sq * (1.0 / 240))));
}

Complex InputShape::moment(Complex N) const {
    Complex const w = N + (a - 1);
    // B(w + 1, b) = B(w, b) w/(w + b) gives the whole powers of x.
    Complex const first = w * inverse(w + (b + 1)), second = (w + 1.0) * inverse(w + (b + 2));
    Complex sum = euler_beta(w, b + 1) * (1.0 + first * (linear + quadratic * second));
    if (root != 0) sum += root * euler_beta(w + 0.5, b + 1);
    return norm * sum;
}

std::array<ContourNode, 20> inversion_contour(double x) {
    std::array<ContourNode, 20> contour;
    auto const count = static_cast<double>(contour.size());
    double const t = -std::log(x), radius = 8 / t;
    contour[0] = {2 + radius, 0.5};
    for (std::size_t k = 1; k < contour.size(); ++k) {
        double const angle = PI * static_cast<double>(k) / count, cot = 1 / std::tan(angle);
        contour[k] = {2.0 + radius * angle * Complex(cot, 1), {1, angle + (angle * cot - 1) * cot}};
    }
    for (ContourNode& node : contour) node.weight *= radius / count * std::exp(t * node.N);
    return contour;
}

}  // namespace sidis::host
