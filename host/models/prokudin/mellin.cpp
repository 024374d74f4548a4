#include "host/models/prokudin/mellin.hpp"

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

double InversionContour::radius_for(double x) {
    // The best radius is near 8/ln(1/x). It is rounded to a power of sqrt(2).
    return std::exp2(std::round(2 * std::log2(-8 / std::log(x))) / 2);
}

InversionContour::InversionContour(double x) : radius_(radius_for(x)) {
    // The contour ends at an angle of pi, but its last part adds nothing in double precision.
    constexpr double angle_step = PI / (SIZE + 3);
    nodes_[0] = 2 + radius_;
    steps_[0] = 0.5;
    for (std::size_t k = 1; k < SIZE; ++k) {
        double const angle = angle_step * static_cast<double>(k), cot = 1 / std::tan(angle);
        nodes_[k] = 2.0 + radius_ * angle * Complex(cot, 1);
        steps_[k] = {1, angle + (angle * cot - 1) * cot};
    }
    for (Complex& step : steps_) step *= radius_ * angle_step / PI;
}

InversionContour::Nodes InversionContour::weights(double x) const {
    Nodes result = steps_;
    double const log_x = std::log(x);
    for (std::size_t k = 0; k < SIZE; ++k) result[k] *= std::exp(-log_x * nodes_[k]);
    return result;
}

}  // namespace sidis::host
