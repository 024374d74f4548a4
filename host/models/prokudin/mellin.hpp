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

/// A fixed Talbot contour. Neighbouring x share one, and with it all moments.
class InversionContour {
public:
    static constexpr std::size_t SIZE = 24;
    using Nodes = std::array<Complex, SIZE>;

    explicit InversionContour(double x);

    bool serves(double x) const { return radius_for(x) == radius_; }
    Nodes const& nodes() const { return nodes_; }
    /// f(x) is the sum over the nodes of Re(weight f(N)).
    Nodes weights(double x) const;

private:
    static double radius_for(double x);

    double radius_;
    Nodes nodes_, steps_;
};

}  // namespace sidis::host
