#include <random>

#include <sidis/batch.hpp>
#include <sidis/error.hpp>

#include "host/tasks/sampling/sampler.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/exclusive_reference.hpp"
#include "tests/support/runs.hpp"

// A backend against the CPU's. It is the one that SIDIS_BACKEND names: kokkos, or else cuda.
namespace sidis::test {
namespace {

Backend tested_backend() {
    char const* const name = std::getenv("SIDIS_BACKEND");
    return name != nullptr && std::string_view(name) == "kokkos" ? Backend::kokkos : Backend::cuda;
}

class OtherBackend : public testing::Test {
protected:
    void SetUp() override {
        Devices const devices = list_devices();
        if (tested_backend() == Backend::cuda && devices.gpus.empty())
            GTEST_SKIP() << "no GPU can be used: " << devices.why_no_gpu;
    }

    static RunOptions on_gpu(std::size_t batch_size = 8192) {
        return {.backend = tested_backend(), .batch_size = batch_size};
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

TEST_F(OtherBackend, GivesTheEventsOfTheCpuOnEveryExampleCard) {
    int cards = 0;
    for (auto const& entry : std::filesystem::directory_iterator(source_path("examples/cards"))) {
        SCOPED_TRACE(entry.path().stem());
        Both both(example(entry.path().stem()), on_gpu(1000));
        expect_same_events(Sample(both.cpu, 3000), Sample(both.gpu, 3000), 1e-9);
        ++cards;
    }
    EXPECT_GE(cards, 10);
}

TEST_F(OtherBackend, GivesTheEventsOfTheCpuWithEveryKindOfModel) {
    for (Keys const& model :
         {Keys{{"phys.sf_set", "toy"}}, Keys{{"phys.sf_set", "test"}, {"phys.rc_method", "none"}},
          Keys{{"phys.legacy", "tables"}, {"phys.rc_method", "none"}}}) {
        Both both(example("transverse", model));
        expect_same_events(Sample(both.cpu, 1000), Sample(both.gpu, 1000), 1e-9);
    }
}

/// A w_max that is far too low gives each trial several events, more than the list of a tile first holds.
TEST_F(OtherBackend, GivesTheCopiesOfOverweights) {
    host::Settings const settings =
        host::resolve(example("paper", {{"phys.sf_set", "toy"}}), host::Task::sample);
    host::Sampler cpu(settings, on_cpu()), gpu(settings, on_gpu(500));
    host::Grid grid = cpu.grid();
    grid.w_max /= 7.5;
    std::array<std::vector<double>, 2> x;
    for (host::Sampler* const sampler : {&cpu, &gpu}) {
        sampler->use(grid, "a test");
        std::vector<double>& own = x.at(sampler == &gpu);
        sampler->generate({.events = 9000}, [&](EventBatch const& batch, RunStatistics const& /*so_far*/) {
            own.insert(own.end(), batch.reals("x").begin(), batch.reals("x").end());
        });
    }
    EXPECT_EQ(x[0].size(), 9000U);
    EXPECT_LE(worst_relative_difference(x[1], x[0]), 1e-9);
}

TEST_F(OtherBackend, GivesEveryOptionalColumnOfTheCpu) {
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

TEST_F(OtherBackend, GivesTheExclusiveTailOfTheCpu) {
    Both both(
        example("solid", {{"phys.exclusive", "builtin"}, {"setup.hadron", "pi0"}, {"cut.mx_sq", "0 inf"}}));
    Sample const events(both.gpu, 3000);
    EXPECT_GT(std::ranges::count(events["type"], 3), 5);
    expect_same_events(Sample(both.cpu, 3000), events, 1e-9);
}

TEST_F(OtherBackend, MeetsTheReferenceOfTheExclusiveTail) {
    for (char const* tail : CLOSED_FORM_TAILS) {
        expect_reference_excl(tail, on_gpu());
        expect_reference_excl_integ(tail, on_gpu());
    }
}

TEST_F(OtherBackend, MeetsTheReferenceOfTheMaidTables) {
    if (!external_path(MAID_FOLDER)) GTEST_SKIP() << NEEDS_MAID;
    for (char const* tail : TABULATED_TAILS) {
        expect_reference_excl(tail, on_gpu());
        expect_reference_excl_integ(tail, on_gpu());
    }
}

TEST_F(OtherBackend, GivesTheEventsOfTheCpuInLabWindows) {
    for (Keys const& cuts : {Keys{{"cut.lab.phi_k2", "73 107"}, {"cut.lab.phi_h", "-102 -78"}},
                             Keys{{"cut.phi_S", "10 50"},
                                  {"cut.r", "0.5 1.5"},
                                  {"cut.lab.theta_q", "10 14"},
                                  {"cut.x_F", "0.3 1"}}}) {
        Both both(example("spectrometer", cuts));
        expect_same_events(Sample(both.cpu, 3000), Sample(both.gpu, 3000), 1e-9);
    }
}

TEST_F(OtherBackend, GivesOneResultForAnyBatchSizeAndChoiceOfDevices) {
    Card const card = example("paper", {{"phys.sf_set", "toy"}});
    Both both(card);
    Sample const expected(both.gpu, 300);
    for (std::size_t const batch_size : {1, 111}) {
        RunOptions options = on_gpu(batch_size);
        if (options.backend == Backend::cuda) options.devices = {list_devices().gpus.back().ordinal};
        Generator other(card, options);
        other.load_grid(both.folder / "grid");
        expect_same_events(expected, Sample(other, 300), 0);
    }
    EXPECT_EQ(both.gpu.generate(0, [](EventBatch const&) { ADD_FAILURE(); }).events, 0U);
}

TEST_F(OtherBackend, EvaluatesPointsAsTheCpuDoes) {
    std::mt19937_64 random(3);
    auto const between = [&](double lo, double hi) {
        std::vector<double> values(3001);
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
        auto const &cpu = results[Backend::cpu][quantity], &gpu = results[tested_backend()][quantity];
        EXPECT_LE(worst_relative_difference(gpu, cpu), 1e-9) << "quantity " << quantity;
    }
}

TEST_F(OtherBackend, RefusesADeviceThatIsNotThere) {
    RunOptions options = on_gpu();
    options.devices = {99};
    EXPECT_THROW(Generator(example("paper"), options), InputError);
}

}  // namespace
}  // namespace sidis::test
