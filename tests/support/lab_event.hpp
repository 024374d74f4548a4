#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <vector>

#include <sidis/constants.hpp>

// Textbook four-vector algebra in extended precision. It shares nothing with the kernels, which it checks.
namespace sidis::test {

struct Momentum {
    long double E, x, y, z;

    Momentum operator+(Momentum const& o) const { return {E + o.E, x + o.x, y + o.y, z + o.z}; }
    Momentum operator*(long double f) const { return {E * f, x * f, y * f, z * f}; }
    Momentum operator-(Momentum const& o) const { return *this + o * -1; }
    long double dot(Momentum const& o) const { return E * o.E - dot3(o); }
    long double dot3(Momentum const& o) const { return x * o.x + y * o.y + z * o.z; }
    Momentum cross(Momentum const& o) const {
        return {0, y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x};
    }
    long double length() const { return std::sqrt(dot3(*this)); }
    long double degrees_to_z() const {
        return std::atan2(double(std::sqrt(x * x + y * y)), double(z)) * 180 / PI;
    }
    long double pseudorapidity() const { return std::asinh(z / std::sqrt(x * x + y * y)); }
    Momentum on_shell(long double mass) const { return {std::sqrt(mass * mass + dot3(*this)), x, y, z}; }
};

/// Several times quicker to fill than a map.
struct NamedValues : std::vector<std::pair<std::string_view, double>> {
    double value_of(std::string_view name) const {
        auto const found = std::ranges::find(*this, name, &value_type::first);
        if (found == end()) throw std::out_of_range(std::string(name));
        return found->second;
    }
};

/// An event's lab momenta, and every variable that they imply.
struct LabEvent {
    Momentum p, k1, k2, ph, k;

    /// By the name of its cut, without "cut."; angles are in radians, but polar angles in degrees.
    /// `spin` is the target's, with the target at rest and the lepton along +z.
    NamedValues variables(Momentum const& spin = {0, 0, 1, 0}) const {
        Momentum const q = k1 - k2, unseen = p + q - ph;
        long double const M = std::sqrt(p.dot(p)), Q_sq = -q.dot(q), z = p.dot(ph) / p.dot(q);
        // To the target's rest frame, with the lepton along +z.
        long double const side = k1.z > 0 ? 1 : -1, boost = (p.E + p.z) / M;
        auto const rest = [&](Momentum const& v) {
            long double const plus = (v.E + v.z) / boost, minus = (v.E - v.z) * boost;
            return Momentum{(plus + minus) / 2, side * v.x, v.y, side * (plus - minus) / 2};
        };
        Momentum const ez = rest(q) * (1 / rest(q).length()), normal = ez.cross(rest(k1));
        Momentum const ey = normal * (1 / normal.length()), ex = ey.cross(ez);
        long double const hx = rest(ph).dot3(ex), hy = rest(ph).dot3(ey), ph_t_sq = hx * hx + hy * hy;
        auto const azimuth = [](long double y, long double x) { return std::atan2(double(y), double(x)); };
        // With p + q at rest, the hadron's momentum along q follows from the energies there.
        Momentum const hadrons = p + q;
        long double const W = std::sqrt(hadrons.dot(hadrons)), q_0 = q.dot(hadrons) / W;
        long double const along_q = (q_0 * ph.dot(hadrons) / W - q.dot(ph)) / std::sqrt(q_0 * q_0 + Q_sq);
        NamedValues all{{{"x", Q_sq / (2 * p.dot(q))},
                         {"y", p.dot(q) / p.dot(k1)},
                         {"z", z},
                         {"Q_sq", Q_sq},
                         {"W_sq", (p + q).dot(p + q)},
                         {"ph_t_sq", ph_t_sq},
                         {"phi_h", azimuth(hy, hx)},
                         {"phi", azimuth(rest(k2).x, rest(k2).y)},
                         {"mx_sq", unseen.dot(unseen)},
                         {"t", (q - ph).dot(q - ph)},
                         {"r", k2.dot(ph) / k1.dot(ph)},
                         {"qt_to_Q", std::sqrt(ph_t_sq / Q_sq) / z},
                         {"Q", std::sqrt(Q_sq)},
                         {"W", W},
                         {"ph_t", std::sqrt(ph_t_sq)},
                         {"mx", std::sqrt(unseen.dot(unseen))},
                         {"x_F", 2 * along_q / W},
                         {"phi_S", azimuth(spin.dot3(ey), spin.dot3(ex))},
                         {"lab.phi_k2", azimuth(side * k2.x, k2.y)},
                         {"lab.phi_h", azimuth(side * ph.x, ph.y)},
                         {"lab.eta_q", q.pseudorapidity()},
                         {"lab.eta_k2", k2.pseudorapidity()},
                         {"lab.eta_h", ph.pseudorapidity()},
                         {"lab.mom_q", q.length()},
                         {"lab.theta_q", q.degrees_to_z()},
                         {"lab.mom_k2", k2.length()},
                         {"lab.theta_k2", k2.degrees_to_z()},
                         {"lab.mom_h", ph.length()},
                         {"lab.theta_h", ph.degrees_to_z()}}};
        if (k.E > 0) {
            all.insert(all.end(), {{"R", 2 * k.dot(p)},
                                   {"tau", k.dot(q) / k.dot(p)},
                                   {"phi_k", azimuth(rest(k).dot3(ey), rest(k).dot3(ex))},
                                   {"k_0_bar", k.dot(unseen) / std::sqrt(unseen.dot(unseen))},
                                   {"lab.mom_k", k.length()},
                                   {"lab.eta_k", k.pseudorapidity()},
                                   {"lab.theta_k", k.degrees_to_z()}});
        }
        return all;
    }
};

/// `column(name)` gives one event's value.
template <class ColumnValue>
LabEvent lab_event(ColumnValue const& column) {
    auto const momentum = [&](std::string const& v) {
        return Momentum{column(v + "_E"), column(v + "_px"), column(v + "_py"), column(v + "_pz")};
    };
    return {momentum("p"), momentum("k1"), momentum("k2"), momentum("ph"), momentum("k")};
}

}  // namespace sidis::test
