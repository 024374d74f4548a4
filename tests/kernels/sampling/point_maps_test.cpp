#include "kernels/sampling/point_maps.hpp"

#include <array>
#include <functional>
#include <optional>
#include <random>

#include "host/engine/setup/phase_space.hpp"
#include "tests/support/runs.hpp"

// The maps of whole channels. Each point inside the cuts must come from exactly one place, with the Jacobian
// that the derivatives there give.
namespace sidis::test {
namespace {

using namespace kernels;
using Cube = Uniforms<double>;
/// x, y, z, ph_t_sq, phi_h, phi, tau, phi_k and R.
using Coordinates = std::array<double, axis_count>;
using AnyPoint = RadiativePoint<double>;

Coordinates coordinates_of(AnyPoint const& p) {
    Variables<double> const& v = p.variables;
    return {v.x, v.y, v.z, v.ph_t_sq, v.phi_h, v.phi, p.photon.tau, p.phi_k, p.R};
}

double difference_in(int coordinate, Coordinates const& a, Coordinates const& b) {
    bool const azimuth = coordinate == 4 || coordinate == 5 || coordinate == 7;
    return azimuth ? std::remainder(a.at(coordinate) - b.at(coordinate), 2 * PI)
                   : a.at(coordinate) - b.at(coordinate);
}

double size_of_determinant(std::vector<Coordinates> rows) {
    double product = 1;
    for (std::size_t i = 0; i < rows.size(); ++i) {
        auto const rest = rows.begin() + static_cast<std::ptrdiff_t>(i);
        std::iter_swap(rest, std::ranges::max_element(rest, rows.end(), {},
                                                      [&](auto const& row) { return std::abs(row[i]); }));
        product *= std::abs(rows[i][i]);
        for (std::size_t j = i + 1; j < rows.size(); ++j) {
            double const factor = rows[j][i] / rows[i][i];
            for (std::size_t k = i; k < rows.size(); ++k) rows[j][k] -= factor * rows[i][k];
        }
    }
    return product;
}

Vec3<double> cross(Vec3<double> const& a, Vec3<double> const& b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
double dot(Vec3<double> const& a, Vec3<double> const& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
double angle_between(Vec3<double> const& a, Vec3<double> const& b) {
    return std::atan2(std::sqrt(dot(cross(a, b), cross(a, b))), dot(a, b));
}

/// The signed angle from `from` to `to`, about `axis`.
double azimuth_about(Vec3<double> const& axis, Vec3<double> const& from, Vec3<double> const& to) {
    Vec3<double> const a = cross(axis, from), b = cross(axis, to);
    return std::atan2(dot(cross(a, b), axis) / std::sqrt(dot(axis, axis)), dot(a, b));
}

// In the lepton frame.
Vec3<double> beam_of(AnyPoint const& p) { return {p.kin.lepton.beam.sin, 0, p.kin.lepton.beam.cos}; }
Vec3<double> hadron_of(AnyPoint const& p) {
    HadronSide<double> const& h = p.kin.hadron;
    return {h.ht * h.phi_h.cos, h.ht * h.phi_h.sin, h.hl};
}
Vec3<double> q_minus_k(AnyPoint const& p, double M) {
    double const energy = p.R / (2 * M), across = energy * p.photon.sk;
    return {-across * p.photon.phi_k.cos, -across * p.photon.phi_k.sin,
            p.kin.lepton.qv - energy * (1 - p.photon.cm)};
}

/// The map of one channel, and its inverse by bisection, one axis after the other.
class ChannelMap {
public:
    ChannelMap(PhaseSpace const& space, std::optional<PhotonRegion> region)
        : space_(space), region_(region) {}

    AnyPoint operator()(Cube const& u) const {
        AnyPoint point{};
        if (region_) {
            map_radiative(space_, *region_, u, point);
        } else {
            map_non_radiative<double>(space_, u, point);
        }
        return point;
    }

    /// The one place with this reflection that gives the point, if there is any.
    std::optional<Cube> inverse(AnyPoint const& target, double reflection) const {
        Cube u{{0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5}, reflection};
        Solver const solver{*this, target, u};
        solver.solve(axis_Q_sq, [](AnyPoint const& p) { return p.kin.lepton.Q_sq; });
        solver.solve(axis_nu, [](AnyPoint const& p) { return p.variables.y; });
        solver.solve(axis_Eh, [](AnyPoint const& p) { return p.variables.z; });
        if (region_) solve_photon_direction(solver);
        if (photon_first()) solver.solve(axis_R, [](AnyPoint const& p) { return p.R; });
        auto const solve_phi = [&] {
            solver.solve_turn(axis_phi, [](AnyPoint const& p) { return p.variables.phi; });
        };
        if (is_phi_sampled_first(space_.cuts, space_.limits)) solve_phi();
        solve_hadron(solver);
        solve_phi();
        if (region_) solver.solve(axis_R, [](AnyPoint const& p) { return p.R; });

        AnyPoint const found = (*this)(u);
        Largest miss;
        for (int i = 0; i < axes(); ++i)
            miss.add(difference_in(i, coordinates_of(found), coordinates_of(target)));
        return found.valid && miss.value() < 1e-6 ? std::optional(u) : std::nullopt;
    }

    /// The determinant of the derivatives over the Jacobian that the map gives: the chance of its reflection.
    double chance_at(Cube const& u) const {
        std::vector<Coordinates> slopes(axes());
        for (int axis = 0; axis < axes(); ++axis) {
            double const at = u.axis[axis], step = 1e-5 * std::min({at, 1 - at, std::abs(at - 0.5) + 1e-3});
            Cube above = u, below = u;
            above.axis[axis] += step;
            below.axis[axis] -= step;
            Coordinates const upper = coordinates_of((*this)(above)), lower = coordinates_of((*this)(below));
            for (int i = 0; i < axes(); ++i) slopes[axis].at(i) = difference_in(i, upper, lower) / (2 * step);
        }
        return size_of_determinant(slopes) / (*this)(u).jacobian;
    }

    bool reflects() const {
        return space_.limits.choices.hadron_about_beam == 0 &&
               (photon_first() || !space_.cuts.has(var_phi_h));
    }

private:
    using Key = std::function<double(AnyPoint const&)>;

    struct Solver {
        ChannelMap const& map;
        AnyPoint const& target;
        Cube& u;

        double at(int axis, double place, Key const& key) const {
            u.axis[axis] = place;
            return key(map(u));
        }
        /// `key` must rise or fall along this part of the axis.
        void solve(int axis, Key const& key, Bound part = {0, 1}) const {
            bool const rises = at(axis, std::lerp(part.lo, part.hi, 0.3), key) <
                               at(axis, std::lerp(part.lo, part.hi, 0.7), key);
            for (int i = 0; i < 40; ++i) {
                double const middle = 0.5 * (part.lo + part.hi);
                ((at(axis, middle, key) < key(target)) == rises ? part.lo : part.hi) = middle;
            }
        }
        void solve_turn(int axis, Key const& azimuth) const {
            double const start = at(axis, 1e-10, azimuth);
            solve(axis, [&](AnyPoint const& p) { return in_turn_from(start, azimuth(p)); });
        }
    };

    int axes() const { return region_ ? axis_count : measured_axes; }
    bool photon_first() const { return region_ && region_->energy == PhotonRegion::high_R; }

    static void solve_photon_direction(Solver const& solver) {
        solver.solve(axis_rapidity, [](AnyPoint const& p) { return p.photon.d2 / p.photon.d1; });
        solver.solve(axis_photon_azimuth,
                     [](AnyPoint const& p) { return std::copysign(1 / p.photon.d1, p.photon.phi_k.sin); });
    }

    void solve_hadron(Solver const& solver) const {
        auto const axis = [&](AnyPoint const& p) {
            return photon_first() ? q_minus_k(p, space_.setup.M) : Vec3<double>{0, 0, 1};
        };
        if (space_.limits.choices.hadron_about_beam != 0) {
            solver.solve(axis_transverse,
                         [](AnyPoint const& p) { return angle_between(beam_of(p), hadron_of(p)); });
            solver.solve_turn(axis_phi_h, [&](AnyPoint const& p) {
                return azimuth_about(beam_of(p), axis(p), hadron_of(p));
            });
            return;
        }
        solver.solve(axis_transverse,
                     [&](AnyPoint const& p) { return angle_between(axis(p), hadron_of(p)); });
        Key const azimuth = [&](AnyPoint const& p) {
            return azimuth_about(axis(p), beam_of(p), hadron_of(p));
        };
        if (!reflects()) return solver.solve_turn(axis_phi_h, azimuth);
        solver.solve(axis_phi_h, azimuth, azimuth(solver.target) < 0 ? Bound{0, 0.5} : Bound{0.5, 1});
    }

    PhaseSpace space_;
    std::optional<PhotonRegion> region_;
};

/// From a plain box, with no map. The hadron moves forward along q - k, since the cross section is zero
/// elsewhere.
AnyPoint point_inside_cuts(PhaseSpace const& space, bool radiative, std::mt19937_64& random) {
    Setup const& s = space.setup;
    auto const flat = [&](double lo, double hi) { return std::uniform_real_distribution(lo, hi)(random); };
    while (true) {
        AnyPoint p{};
        double const y = flat(0.05, 0.9);
        p.variables = {
            flat(2, 3.5) / (y * s.S), y, flat(0.3, 0.7), flat(0, 0.8), flat(-PI, PI), flat(-PI, PI)};
        p.kin = kinematics(s, p.variables);
        if (!passes_cuts(s, space.cuts, p.variables, p.kin)) continue;
        if (!radiative) return p;
        p.phi_k = flat(-PI, PI);
        p.photon = photon_direction(s, p.kin.lepton, tau_min(p.kin.lepton) * flat(-2, 0.9), p.phi_k);
        p.R = p.kin.lepton.Sx * std::exp(flat(-5, 0));
        if (passes_photon_cuts<double>(space.cuts, {{s, p.variables, p.kin}, p.photon, p.phi_k, p.R}) &&
            angle_between(q_minus_k(p, s.M), hadron_of(p)) < 0.6)
            return p;
    }
}

void expect_one_to_one(std::string const& card, Keys const& cuts, MapChoices const& choices) {
    SCOPED_TRACE(card + " " + testing::PrintToString(cuts));
    PhaseSpace space = host::make_phase_space(host::resolve(example(card, cuts), host::Task::sample));
    space.limits.choices = choices;
    std::vector<ChannelMap> const non_radiative{{space, std::nullopt}};
    std::vector<ChannelMap> radiative;
    for (auto const lepton : {PhotonRegion::incoming, PhotonRegion::outgoing}) {
        radiative.emplace_back(space, PhotonRegion{lepton, PhotonRegion::low_R});
        if (choices.photon_split < no_photon_split)
            radiative.emplace_back(space, PhotonRegion{lepton, PhotonRegion::high_R});
    }

    std::mt19937_64 random(5);
    for (int i = 0; i < 40; ++i) {
        AnyPoint const target = point_inside_cuts(space, i >= 12, random);
        int places = 0;
        for (ChannelMap const& map : i >= 12 ? radiative : non_radiative) {
            for (double const reflection : map.reflects() ? std::vector{0.0, 1.0} : std::vector{0.0}) {
                std::optional<Cube> const u = map.inverse(target, reflection);
                if (!u) continue;
                ++places;
                Cube mirrored = *u;
                mirrored.reflection = 1 - reflection;
                // The mirror image may lie outside a cut that is no limit, but it has its share all the same.
                if (map.reflects() && !(map(mirrored).jacobian > 0)) continue;
                EXPECT_NEAR(map.chance_at(*u) + (map.reflects() ? map.chance_at(mirrored) : 0), 1, 1e-4)
                    << "point " << i;
            }
        }
        EXPECT_EQ(places, 1) << "point " << i;
    }
}

constexpr MapChoices usual{1, usual_photon_split}, unsplit{2, no_photon_split},
    about_beam{2, usual_photon_split, 1};

TEST(PointMaps, AboutTheVirtualPhotonAreOneToOneWithTheirJacobian) {
    expect_one_to_one("paper", {}, usual);
    expect_one_to_one("paper", {{"phys.sf_set", "toy"}, {"cut.phi_h", "100 330"}, {"cut.t", "-3 -1"}}, usual);
    expect_one_to_one("paper", {{"cut.x_F", "0.3 0.5"}, {"cut.r", "0.8 1.6"}, {"cut.lab.theta_q", "6 14"}},
                      unsplit);
}

TEST(PointMaps, InALabWindowAreOneToOneWithTheirJacobian) {
    expect_one_to_one(
        "paper", {{"cut.lab.theta_h", "8 20"}, {"cut.lab.theta_k2", "11 20"}, {"cut.lab.phi_h", "150 250"}},
        usual);
    expect_one_to_one("eic", {{"cut.lab.eta_h", "-1 1"}, {"cut.lab.mom_h", "1 6"}}, usual);
    expect_one_to_one("transverse",
                      {{"setup.target_pol", "0.6 -0.3 0"}, {"cut.phi_S", "100 260"}, {"cut.phi", "-90 100"}},
                      usual);
}

TEST(PointMaps, AboutTheBeamAreOneToOneWithTheirJacobian) {
    expect_one_to_one("paper", {{"cut.lab.theta_h", "8 20"}, {"cut.lab.phi_h", "150 250"}}, about_beam);
    expect_one_to_one("paper",
                      {{"cut.lab.theta_h", "8 20"}, {"cut.lab.phi_h", "150 250"}, {"cut.phi", "-30 60"}},
                      about_beam);
    expect_one_to_one("eic", {{"cut.lab.eta_h", "-1 1"}, {"cut.lab.phi_h", "-60 40"}, {"cut.phi", "100 220"}},
                      about_beam);
}

}  // namespace
}  // namespace sidis::test
