#include "tests/host/tasks/library/toy_setups.hpp"
#include "tests/support/exclusive_reference.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::test {
namespace {

struct TailSetup : ToySetup {
    xs::ExclusiveTail tail = settings.physics.exclusive == host::ExclusiveModel::toy
                                 ? xs::ExclusiveTail::toy(particles)
                                 : xs::ExclusiveTail::builtin(particles);

    explicit TailSetup(std::string const& name, std::string const& suffix = "")
        : ToySetup("../exclusive/" + name, suffix) {}

    Real excl(std::size_t row) const {
        kin::Kinematics const kin = point(row);
        return xs::excl(kin, table.number("tau", row), table.number("phi_k", row), tail, beam_pol, eta(kin),
                        options);
    }
};

TEST(ExclusiveTail, IsThatOfTheDiracTraces) {
    for (char const* name : CLOSED_FORM_TAILS) {
        TailSetup const setup(name);
        ReferenceTable const& table = setup.table;
        for (std::size_t row = 0; row < table.rows(); ++row) {
            Real const R = xs::excl_R(setup.point(row), table.number("tau", row), table.number("phi_k", row),
                                      setup.tail);
            EXPECT_NEAR(R / table.number("R_excl", row), 1, 1e-11) << name << " " << row;
            EXPECT_NEAR(setup.excl(row) / table.number("excl", row), 1, excl_tolerance(setup.card))
                << name << " " << row;
        }
    }
}

TEST(ExclusiveTail, IntegratesOverThePhoton) {
    TailSetup const setup("toy_e_10p6_mixed", ".integrated");
    for (std::size_t row = 0; row < setup.table.rows(); ++row) {
        kin::Kinematics const kin = setup.point(row);
        EXPECT_NEAR(xs::excl_integ(kin, setup.tail, setup.beam_pol, setup.eta(kin)).value /
                        setup.table.number("excl_integ", row),
                    1, 1e-4);
    }
}

/// delta_VS stops at the mass threshold, so it is taken with one at the recoil's mass.
TEST(ExclusiveTail, ExponentiatesUpToItsOwnPhoton) {
    TailSetup setup("builtin_p_pi+");
    std::vector<double> const batched = excl_at(setup.table, Card(setup.card).set("phys.exponentiate", "on"));
    setup.options.exponentiate = true;
    setup.particles.Mth = setup.tail.recoil_mass();
    for (std::size_t row = 0; row < setup.table.rows(); ++row) {
        Real const expected =
            setup.table.number("excl", row) * std::exp(ALPHA / PI * xs::delta_VR(setup.point(row)));
        EXPECT_NEAR(setup.excl(row) / expected, 1, 1e-9);
        EXPECT_NEAR(batched[row] / expected, 1, 1e-9);
    }
}

TEST(ExclusiveTail, RefusesWhatItCannotGive) {
    TailSetup const setup("builtin_p_pi+");
    auto const refusal_for = [](part::Nucleus target, part::Hadron hadron) {
        return refusal_of([&] { xs::ExclusiveTail::builtin({target, part::Lepton::E, hadron, 2}); });
    };
    EXPECT_TRUE(mentions(refusal_for(part::Nucleus::P, part::Hadron::K_P), "no model"));
    EXPECT_TRUE(mentions(refusal_for(part::Nucleus::D, part::Hadron::PI_P), "per nucleon"));
    EXPECT_TRUE(
        mentions(refusal_of([&] { xs::excl_parts(setup.point(0), 1e3, 0, setup.tail); }), "tau = 1000"));
    EXPECT_TRUE(
        mentions(refusal_of([&] { xs::excl_parts(setup.point(0), 0, 0, TailSetup("builtin_p_pi0").tail); }),
                 "another target or hadron"));
}

}  // namespace
}  // namespace sidis::test
