#include "tests/host/tasks/library/toy_setups.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

using kin::Frame;

TEST(Kinematics, MomentaGiveBackEveryVariable) {
    ToySetup const s("tau_20_mixed");
    for (std::size_t row = 0; row < s.table.rows(); ++row) {
        kin::KinematicsRad const kin = s.with_photon(row);
        for (Frame const frame : {Frame::lab, Frame::lepton, Frame::hadron}) {
            auto const [p, k1, q, k2, ph, k] = kin::momenta(kin, frame);
            math::Vec4 const unseen = p + q - ph, absorbed = q - k;
            math::Vec3 const across = cross(ph.r(), absorbed.r()) / norm(absorbed.r());
            for (auto const& [found, expected] : {std::pair{2 * dot(p, k1), kin.S},
                                                  {2 * dot(p, k2), kin.X},
                                                  {2 * dot(p, q), kin.S_x},
                                                  {-dot(q, q), kin.Q_sq},
                                                  {dot(k2, k2), kin.m * kin.m},
                                                  {dot(ph, ph), kin.mh * kin.mh},
                                                  {dot(p, ph) / dot(p, q), kin.z},
                                                  {dot(p + q, p + q), kin.W_sq},
                                                  {dot(q - ph, q - ph), kin.t},
                                                  {dot(unseen, unseen), kin.mx_sq},
                                                  {dot(k, k), 0},
                                                  {k.t, kin.k_0},
                                                  {dot(k, q) / dot(k, p), kin.tau},
                                                  {dot(k, unseen) / kin.mx, kin.k_0_bar},
                                                  {-dot(absorbed, absorbed), kin.shift_Q_sq},
                                                  {dot(p, ph) / dot(p, absorbed), kin.shift_z},
                                                  {dot(across, across), kin.shift_ph_t_sq}}) {
                EXPECT_NEAR(found, expected, 1e-10) << "row " << row + 1;
            }
        }
    }
}

TEST(Kinematics, FramesHaveTheirAxes) {
    kin::KinematicsRad const kin(pion_on_proton, jlab_S, {0.25, 0.6, 0.4, 0.2, 1, 2, 0.1, -0.7, 1.5});
    kin::Momenta const lab = momenta(kin), lepton = momenta(kin, Frame::lepton),
                       hadron = momenta(kin, Frame::hadron);
    auto const apart = [](math::Vec4 const& a, math::Vec4 const& b) {
        return norm((a - b).r()) + std::abs(a.t - b.t);
    };
    EXPECT_LT(std::hypot(lab.k1.x, lab.k1.y), 1e-13);
    EXPECT_NEAR(std::atan2(lab.k2.x, lab.k2.y), kin.phi, 1e-13);
    EXPECT_LT(apart(lepton.q, {kin.q_0, 0, 0, kin.q_l}), 1e-13);
    EXPECT_NEAR(lepton.k1.x, kin.k1_t, 1e-13);
    EXPECT_NEAR(std::atan2(lepton.ph.y, lepton.ph.x), kin.phi_h, 1e-13);
    EXPECT_NEAR(std::atan2(lepton.k.y, lepton.k.x), kin.phi_k, 1e-13);
    EXPECT_LT(apart(hadron.ph, {kin.ph_0, kin.ph_t, 0, kin.ph_l}), 1e-13);
    EXPECT_LT(apart(transform(kin, hadron.k, Frame::hadron, Frame::lab), lab.k), 1e-13);
    EXPECT_LT(apart(transform(kin, lepton.k, Frame::lepton, Frame::hadron), hadron.k), 1e-13);
    EXPECT_EQ(momenta(static_cast<kin::Kinematics const&>(kin)).k, math::Vec4());
}

TEST(Kinematics, LimitsAreTheEdgesOfThePhaseSpace) {
    using Point = kin::PhaseSpaceRad;
    for (std::string const name : {"e_6_unpolarised", "mu_160_mixed", "tau_20_mixed"}) {
        ToySetup const s(name);
        // Each variable is put at a fraction of its range.
        auto const place = [&](std::array<Real, 6> const& u) {
            auto const at = [](kin::Limits limits, Real share) {
                return limits.lo + share * (limits.hi - limits.lo);
            };
            Point p{.phi_h = 1, .phi = 2, .phi_k = 0.5};
            p.x = at(kin::x_limits(s.particles, s.S), u[0]);
            p.y = at(kin::y_limits(s.particles, s.S, p.x), u[1]);
            p.z = at(kin::z_limits(s.particles, s.S, p.x, p.y), u[2]);
            p.ph_t_sq = at(kin::ph_t_sq_limits(s.particles, s.S, p.x, p.y, p.z), u[3]);
            kin::Kinematics const kin(s.particles, s.S, {p.x, p.y, p.z, p.ph_t_sq, p.phi_h, p.phi});
            p.tau = at(kin::tau_limits(kin), u[4]);
            p.R = at(kin::R_limits(kin, p.tau, p.phi_k), u[5]);
            return p;
        };
        std::array const variables{&Point::x, &Point::y, &Point::z, &Point::ph_t_sq, &Point::tau, &Point::R};
        for (std::size_t i = 0; i < variables.size(); ++i) {
            for (Real const share : {1e-4, 1 - 1e-4}) {
                SCOPED_TRACE(name + ", variable " + std::to_string(i) + " at " + std::to_string(share));
                std::array<Real, 6> u{0.3, 0.5, 0.5, 0.5, 0.5, 0.5};
                u[i] = share;
                Point point = place(u);
                EXPECT_TRUE(kin::is_valid(s.particles, s.S, point));
                u[i] = 0.5;
                point.*variables[i] += 4e-4 * (point.*variables[i] - place(u).*variables[i]);
                EXPECT_FALSE(kin::is_valid(s.particles, s.S, point));
            }
        }
        // The ranges close at their ends, so no part of the phase space lies beyond them.
        kin::Limits const last_y =
            kin::y_limits(s.particles, s.S, kin::x_limits(s.particles, s.S).hi * (1 - 1e-9));
        EXPECT_NEAR(last_y.lo / last_y.hi, 1, 1e-5);
        Point const last_z = place({0.3, 0.5, 1 - 1e-9, 0.5, 0.5, 0.5});
        EXPECT_LT(last_z.ph_t_sq, 1e-6);
    }
}

TEST(Kinematics, APointOutsideIsRefusedByName) {
    auto const refusal = [](kin::PhaseSpaceRad const& point, Real S = jlab_S,
                            part::Particles const& particles = pion_on_proton) {
        return refusal_of([&] { return kin::KinematicsRad(particles, S, point); });
    };
    Real const nan = std::nan("");
    EXPECT_TRUE(mentions(refusal({1.2, 0.6, 0.4, 0.2, 1, 2, 0.1, 0, 1}), "x = 1.2"));
    EXPECT_TRUE(mentions(refusal({0.3, nan, 0.4, 0.2, 1, 2, 0.1, 0, 1}), "y = nan"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, -0.4, 0.2, 1, 2, 0.1, 0, 1}), "z = -0.4"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 5, 1, 2, 0.1, 0, 1}), "ph_t_sq = 5"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 0.2, 1, nan, 0.1, 0, 1}), "azimuth"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 0.2, 1, 2, -3, 0, 1}), "tau = -3"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 0.2, 1, 2, 0.1, nan, 1}), "phi_k = nan"));
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 0.2, 1, 2, 0.1, 0, 0}), "R = 0"));
    EXPECT_TRUE(mentions(refusal({0.3, -0.6, 0.4, 0.2, 1, 2, 0.1, 0, 1}, -20), "S = -20"));
    part::Particles const deuteron(part::Nucleus::D, part::Lepton::E, part::Hadron::PI_P, 1.07);
    EXPECT_TRUE(mentions(refusal({0.3, 0.6, 0.4, 0.2, 1, 2, 0.1, 0, 1}, jlab_S, deuteron), "per nucleon"));
    EXPECT_EQ(kin::x_limits(pion_on_proton, 0.3).hi, 0);
}

}  // namespace
}  // namespace sidis::test
