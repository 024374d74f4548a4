#pragma once

#include <array>
#include <complex>

// The moment of f is f(N) = integral from 0 to 1 of x^(N-1) f(x) dx.
namespace sidis::host {

using Complex = std::complex<double>;

/// Quicker than dividing, which guards against an overflow that moments never reach.
inline Complex inverse(Complex w) { return std::conj(w) / (w.real() * w.real() + w.imag() * w.imag()); }

/// S1(N), the sum of 1/k for k up to N, continued to complex N.
Complex harmonic_sum(Complex N);

/// x f(x) = norm x^a (1 - x)^b (1 + root sqrt(x) + linear x + quadratic x^2)
struct InputShape {
    double norm, a, b;
    double root = 0, linear = 0, quadratic = 0;

    Complex moment(Complex N) const;
};

/// f(x) is the sum over the nodes of Re(weight f(N)).
struct ContourNode {
    Complex N, weight;
};

/// A fixed Talbot contour.
std::array<ContourNode, 20> inversion_contour(double x);

}  // namespace sidis::host
