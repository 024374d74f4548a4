#include "host/engine/trials/device_check.hpp"

#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {
namespace {

static_assert(!std::is_constructible_v<kernels::Reals, double*, std::size_t> &&
                  !std::is_constructible_v<kernels::Reals, std::span<double>>,
              "a host address must not be able to reach a kernel");

TEST(DeviceCheck, PassesRoundingButStopsAWrongCrossSection) {
    auto const sampler_for = [](char const* beam_pol, Simd simd) {
        Card const card = example("transverse", {{"phys.rc_method", "none"}, {"setup.beam_pol", beam_pol}});
        return std::make_unique<host::Sampler>(host::resolve(card, host::Task::sample), on_cpu(simd));
    };
    auto const right = sampler_for("0.85", Simd::automatic), wrong = sampler_for("0.84", Simd::automatic);
    auto const rounded = sampler_for("0.85", simd_levels().at(simd_levels().size() / 2));
    host::Grid const& grid = right->grid();
    EXPECT_NO_THROW(host::check_device(rounded->engine(), right->engine(), grid, grid.w_max));
    EXPECT_THROW(host::check_device(wrong->engine(), right->engine(), grid, grid.w_max), std::runtime_error);
}

TEST(DeviceCheck, StopsAWrongCrossSectionBehindCutsThatFewTrialsPass) {
    auto const sampler_for = [](char const* beam_pol, char const* r) {
        Card const card = example(
            "transverse",
            {{"phys.rc_method", "none"}, {"setup.beam_pol", beam_pol}, {"cut.phi_h", "0 360"}, {"cut.r", r}});
        return std::make_unique<host::Sampler>(host::resolve(card, host::Task::sample), on_cpu());
    };
    // Training behind the narrow cut would take long, so the grid of a wide one stands in.
    host::Grid grid = sampler_for("0.85", "0 100")->grid();
    auto const right = sampler_for("0.85", "1.2 1.20002"), wrong = sampler_for("0.5", "1.2 1.20002");
    for (host::Sampler* const sampler : {right.get(), wrong.get()}) {
        grid.physics = sampler->physics();
        sampler->use(grid, "a test");
    }
    EXPECT_THROW(host::check_device(wrong->engine(), right->engine(), grid, grid.w_max), std::runtime_error);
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
