#include <random>

#include <sidis/batch.hpp>
#include <sidis/error.hpp>

#include "tests/support/comparison.hpp"
#include "tests/support/exclusive_reference.hpp"
#include "tests/support/runs.hpp"

// The CUDA backend against the CPU's: on a GPU, or on Thrust's host system.
namespace sidis::test {
namespace {

class Cuda : public testing::Test {
protected:
    void SetUp() override {
        Devices const devices = list_devices();
        if (devices.gpus.empty()) GTEST_SKIP() << "no GPU can be used: " << devices.why_no_gpu;
    }

    static RunOptions on_gpu(std::size_t batch_size = 8192) {
        return {.backend = Backend::cuda, .batch_size = batch_size};
    }

    /// Generators on both backends that share a grid file.
    struct Both {
        ScratchFolder folder;
        Generator cpu, gpu;

        explicit Both(Card const& card, RunOptions const& options = on_gpu())
            : cpu(card, on_cpu()), gpu(card, options) {
            cpu.save_grid(folder / "grid");
            gpu.load_grid(folder / "grid");
        }
    };
};

TEST_F(Cuda, GivesTheEventsOfTheCpuOnTheFourCards) {
    for (char const* name : {"paper", "transverse", "clas12", "compass"}) {
        SCOPED_TRACE(name);
        Both both(example(name));
        expect_same_events(Sample(both.cpu, 30000), Sample(both.gpu, 30000), 1e-9);
    }
}

TEST_F(Cuda, GivesEveryOptionalColumnOfTheCpu) {
    Both both(example("transverse", {{"setup.target", "He3"},
                                     {"phys.rc_method", "exact"},
                                     {"phys.exponentiate", "on"},
                                     {"mc.unweight", "off"},
                                     {"mc.flip_beam", "on"},
                                     {"mc.flip_target", "0.3"},
                                     {"setup.raster", "0.2"},
                                     {"file.write_momenta", "on"},
                                     {"file.columns", "W x_F phi_S lab.eta_h lab.phi_h k_0_bar"},
                                     {"file.write_sf_set", "on"},
                                     {"file.write_mc_coords", "on"}}));
    expect_same_events(Sample(both.cpu, 5000), Sample(both.gpu, 5000), 1e-9);
}

TEST_F(Cuda, GivesTheExclusiveTailOfTheCpu) {
    Both both(
        example("solid", {{"phys.exclusive", "builtin"}, {"setup.hadron", "pi0"}, {"cut.mx_sq", "0 inf"}}));
    Sample const events(both.gpu, 3000);
    EXPECT_GT(std::ranges::count(events["type"], 3), 5);
    expect_same_events(Sample(both.cpu, 3000), events, 1e-9);
}

TEST_F(Cuda, MeetsTheReferenceOfTheExclusiveTail) {
    for (char const* tail : CLOSED_FORM_TAILS) {
        expect_reference_excl(tail, on_gpu());
        expect_reference_excl_integ(tail, on_gpu());
    }
}

TEST_F(Cuda, MeetsTheReferenceOfTheMaidTables) {
    if (!external_path(MAID_FOLDER)) GTEST_SKIP() << NEEDS_MAID;
    for (char const* tail : TABULATED_TAILS) {
        expect_reference_excl(tail, on_gpu());
        expect_reference_excl_integ(tail, on_gpu());
    }
}

TEST_F(Cuda, GivesTheEventsOfTheCpuInLabWindows) {
    for (Keys const& cuts : {Keys{{"cut.lab.phi_k2", "73 107"}, {"cut.lab.phi_h", "-102 -78"}},
                             Keys{{"cut.phi_S", "10 50"},
                                  {"cut.r", "0.5 1.5"},
                                  {"cut.lab.theta_q", "10 14"},
                                  {"cut.x_F", "0.3 1"}}}) {
        Both both(example("spectrometer", cuts));
        expect_same_events(Sample(both.cpu, 3000), Sample(both.gpu, 3000), 1e-9);
    }
}

TEST_F(Cuda, GivesOneResultForAnyBatchSizeAndChoiceOfDevices) {
    Card const card = example("paper", {{"phys.sf_set", "toy"}});
    Both both(card);
    Sample const expected(both.gpu, 700);
    for (std::size_t const batch_size : {1, 333}) {
        RunOptions options = on_gpu(batch_size);
        options.devices = {list_devices().gpus.back().ordinal};
        Generator other(card, options);
        other.load_grid(both.folder / "grid");
        expect_same_events(expected, Sample(other, 700), 0);
    }
    EXPECT_EQ(both.gpu.generate(0, [](EventBatch const&) { ADD_FAILURE(); }).events, 0U);
}

TEST_F(Cuda, TrainsAndIntegratesAsTheCpuDoes) {
    Card const card = example("paper", {{"phys.rc_method", "none"}});
    Integral const cpu = Generator(card, on_cpu()).integrate(1e-3),
                   gpu = Generator(card, on_gpu()).integrate(1e-3);
    EXPECT_NEAR(gpu.statistics.w_max / cpu.statistics.w_max, 1, 1e-4);
    EXPECT_NEAR(gpu.cross_sections.total->value / cpu.cross_sections.total->value, 1, 1e-5);
}

TEST_F(Cuda, EvaluatesPointsAsTheCpuDoes) {
    std::mt19937_64 random(3);
    auto const between = [&](double lo, double hi) {
        std::vector<double> values(10001);
        for (double& value : values) value = std::uniform_real_distribution(lo, hi)(random);
        return values;
    };
    auto const x = between(0.2, 0.4), y = between(0.5, 0.8), z = between(0.3, 0.6), ph_t_sq = between(0, 0.3);
    auto const angle = between(-3, 3), tau = between(-0.15, 1), R = between(0.01, 0.3);
    std::map<Backend, std::array<std::vector<double>, 3>> results;
    for (RunOptions const& options : {on_cpu(), on_gpu(1000)}) {
        auto& [nrad, rad, rad_integ] = results[options.backend] = {x, x, {0, 0}};
        batch::Evaluator evaluator(example("transverse"), options);
        evaluator.cross_sections({x, y, z, ph_t_sq, angle, angle, tau, angle, R}, {.nrad = nrad, .rad = rad});
        auto const two = [](std::vector<double> const& values) { return batch::In(values).first(2); };
        evaluator.integrate_photon({two(x), two(y), two(z), two(ph_t_sq), two(angle), two(angle)},
                                   {.rad_integ = rad_integ});
    }
    for (std::size_t quantity = 0; quantity < 3; ++quantity) {
        auto const &cpu = results[Backend::cpu][quantity], &gpu = results[Backend::cuda][quantity];
        EXPECT_LE(worst_relative_difference(gpu, cpu), 1e-9) << "quantity " << quantity;
    }
}

TEST_F(Cuda, RefusesADeviceThatIsNotThere) {
    RunOptions options = on_gpu();
    options.devices = {99};
    EXPECT_THROW(Generator(example("paper"), options), InputError);
}

}  // namespace
}  // namespace sidis::test
