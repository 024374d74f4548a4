#pragma once

#include <algorithm>
#include <array>
#include <cstdlib>

#include "kernels/stages/moments.hpp"

namespace sidis::host {

/// cos(n angle) or sin(n angle).
struct Harmonic {
    int n;
    bool sine;

    bool operator==(Harmonic const&) const = default;
};

/// A number for each harmonic up to the sixth: its value at an angle, or its sum or mean over angles.
class Harmonics {
public:
    Harmonics() = default;
    explicit Harmonics(kernels::Angle<double> const& angle) {
        of_[0] = {0, 1};
        for (int n = 1; n < count; ++n) of_[n] = kernels::angle_sum(of_[n - 1], angle);
    }

    bool operator==(Harmonics const& other) const {
        auto const same = [](auto const& a, auto const& b) { return a.sin == b.sin && a.cos == b.cos; };
        return std::ranges::equal(of_, other.of_, same);
    }
    double operator[](Harmonic const& h) const { return h.sine ? of_[h.n].sin : of_[h.n].cos; }

    /// The same number for the product of two harmonics.
    double product(Harmonic const& a, Harmonic const& b) const {
        kernels::Angle<double> const &sum = of_[a.n + b.n], &difference = of_[std::abs(a.n - b.n)];
        if (a.sine == b.sine) return 0.5 * (difference.cos + (a.sine ? -sum.cos : sum.cos));
        return 0.5 * (sum.sin + ((a.n > b.n) == a.sine ? difference.sin : -difference.sin));
    }

    void add(double weight, Harmonics const& other) {
        for (int n = 0; n < count; ++n) {
            of_[n].sin += weight * other.of_[n].sin;
            of_[n].cos += weight * other.of_[n].cos;
        }
    }

    /// Adds the integrals over an arc, unless it is empty.
    void add_arc(double lo, double hi) {
        if (!(lo < hi)) return;
        Harmonics const start(kernels::sin_cos(lo)), end(kernels::sin_cos(hi));
        of_[0].cos += hi - lo;
        for (int n = 1; n < count; ++n) {
            of_[n].cos += (end.of_[n].sin - start.of_[n].sin) / n;
            of_[n].sin += (start.of_[n].cos - end.of_[n].cos) / n;
        }
    }

    /// Of the angles that were added.
    double measure() const { return of_[0].cos; }
    Harmonics means() const {
        Harmonics result;
        result.add(1 / measure(), *this);
        return result;
    }

private:
    static constexpr int count = 7;
    std::array<kernels::Angle<double>, count> of_{};
};

}  // namespace sidis::host
