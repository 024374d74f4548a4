#include "host/engine/check/device_check.hpp"

#include "host/engine/check/agreement.hpp"
#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/sampling/training.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

static_assert(!std::is_constructible_v<kernels::Reals, double*, std::size_t> &&
                  !std::is_constructible_v<kernels::Reals, std::span<double>>,
              "a host address must not be able to reach a kernel");

/// Two CPUs stand in for the device and the host.
void check(Card const& on_device, Card const& on_host, Simd simd = Simd::automatic) {
    struct Loaded {
        host::Settings settings;
        host::Model model;
        host::Engine engine;

        Loaded(Card const& card, Simd level)
            : settings(host::resolve(card, host::Task::sample)),
              model(settings, {}, {}),
              engine(settings, host::make_phase_space(settings), model,
                     {.backend = Backend::cpu, .simd = level, .threads = 1}) {}
    };
    Loaded device(on_device, simd), cpu(on_host, Simd::automatic);
    host::check_device(device.engine, cpu.engine, host::map_candidates(cpu.engine).front(),
                       host::probe_phase_space(cpu.engine));
}

TEST(DeviceCheck, PassesRoundingEvenWhereFormulasCancel) {
    Card const extreme = example("eic", {{"setup.beam_energy", "60"},
                                         {"setup.target_energy", "50000"},
                                         {"cut.Q_sq", "1000 1e4"},
                                         {"phys.sf_set", "toy"},
                                         {"file.write_momenta", "on"}});
    for (Card const& card : {example("transverse", {{"phys.sf_set", "toy"}}), extreme})
        EXPECT_NO_THROW(check(card, card, Simd::scalar));
}

TEST(DeviceCheck, StopsASmallErrorInThePolarisedPartAlone) {
    auto const card = [](char const* beam_pol) {
        return example("transverse", {{"phys.sf_set", "toy"}, {"setup.beam_pol", beam_pol}});
    };
    EXPECT_THROW(check(card("0.850085"), card("0.85")), std::runtime_error);
}

TEST(DeviceCheck, StopsAWrongCrossSectionBehindCutsThatFewTrialsPass) {
    auto const card = [](char const* beam_pol) {
        return example("transverse", {{"phys.sf_set", "toy"},
                                      {"setup.beam_pol", beam_pol},
                                      {"mc.nrad.enable", "off"},
                                      {"cut.phi_k", "40 40.01"}});
    };
    EXPECT_NO_THROW(check(card("0.85"), card("0.85"), Simd::scalar));
    EXPECT_THROW(check(card("0.5"), card("0.85")), std::runtime_error);
}

TEST(DeviceCheck, TellsAFewLargeDifferencesFromManySmallOnes) {
    std::vector<double> const cpu(1000, 2.0);
    auto const compare = [&](std::size_t count, double error) {
        std::vector<double> device = cpu;
        std::fill_n(device.begin(), count, 2 * (1 + error));
        host::require_same_values(device, cpu, "a column");
    };
    EXPECT_NO_THROW(compare(1000, 1e-10));
    EXPECT_NO_THROW(compare(2, 0.5));
    EXPECT_THROW(compare(1000, 3e-6), std::runtime_error);
    EXPECT_THROW(compare(200, 1e-4), std::runtime_error);
    EXPECT_THROW(compare(1000 / 128, 0.5), std::runtime_error) << "one thread of each block";
}

TEST(DeviceCheck, IsNotBlindedByANumberThatIsNotFinite) {
    auto const compare = [](std::vector<double> const& device, std::vector<double> const& cpu) {
        host::require_same_values(device, cpu, "a column");
    };
    double const nan = std::nan("");
    EXPECT_NO_THROW(compare({nan, HUGE_VAL, 1 + 1e-7}, {nan, HUGE_VAL, 1}));
    EXPECT_THROW(compare({nan, HUGE_VAL, 2}, {nan, HUGE_VAL, 1}), std::runtime_error);
    EXPECT_THROW(compare({5, 1}, {HUGE_VAL, 1}), std::runtime_error);
    EXPECT_THROW(compare({nan, 1}, {5, 1}), std::runtime_error);
}

}  // namespace
}  // namespace sidis::test
