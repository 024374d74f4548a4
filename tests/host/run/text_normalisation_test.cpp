#include <cmath>
#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sidis/constants.hpp>

#include "host/io/events/normalisation.hpp"
#include "host/io/events/run_part.hpp"
#include "host/io/hdf5/grid_file.hpp"
#include "host/tasks/sampling/sampler.hpp"
#include "tests/host/run/job.hpp"
#include "tests/host/run/lund_reader.hpp"
#include "tests/support/comparison.hpp"

#ifdef SIDIS_HAS_HEPMC3
#include <HepMC3/GenEvent.h>
#include <HepMC3/ReaderAscii.h>
#endif

namespace sidis::test {
namespace {

/// 8% of its cross section is negative.
constexpr char const* PARTLY_NEGATIVE_CARD = R"(
phys.sf_set prokudin
phys.rc_method approx
phys.mass_threshold 1.073249081
setup.beam e
setup.target p
setup.hadron pi+
setup.beam_energy 27.6
setup.beam_pol 0
setup.target_pol 0 0 0
cut.x 0.023 0.4
cut.Q_sq 1 2
cut.z 0.3 0.7
cut.ph_t_sq 1 3
mc.seed 1
)";

class TextNormalisation : public Job {
protected:
    static constexpr std::size_t WEIGHT = 9, CROSS_SECTION = 18;

    Card partly_negative(std::string const& output, std::uint64_t events) const {
        static ScratchFolder const home;
        return Card::parse(PARTLY_NEGATIVE_CARD)
            .set("file.gen", (home / "negative.gen").string())
            .set("file.event", (folder / output).string())
            .set("mc.num_events", std::to_string(events));
    }

    /// sum(weight)/norm, in nb.
    double sum_over_norm(std::string const& name) const {
        std::vector<double> const weights = read_events(folder / name).at("weight");
        return std::reduce(weights.begin(), weights.end()) / inspect(folder / name).statistics.norm *
               GEV_M2_TO_NB;
    }

    /// Of LUND's headers.
    std::vector<double> column(std::string const& name, std::size_t index) const {
        std::vector<double> values;
        for (LundEvent const& event : parse_lund(bytes_of(folder / name)))
            values.push_back(event.header.at(index));
        return values;
    }

    double weight_sum(std::string const& name) const {
        std::vector<double> const weights = column(name, WEIGHT);
        return std::reduce(weights.begin(), weights.end());
    }
};

TEST_F(TextNormalisation, LundShardsShareAForecastAndTheirWeightsSumToIt) {
    for (std::uint32_t i = 0; i < 3; ++i) {
        generate(card("s{shard}.lund", 100).set("mc.seed", std::to_string(i)).set("file.weight_unit", "pb"),
                 {.shard = {i, 3}});
    }
    double const forecast = column("s0.lund", CROSS_SECTION).at(0);
    EXPECT_EQ(column("s2.lund", CROSS_SECTION), std::vector(33, forecast));
    EXPECT_NEAR(weight_sum("s0.lund") + weight_sum("s1.lund") + weight_sum("s2.lund"), 1000 * forecast,
                1e-9 * forecast);
    generate(card("long.h5", 1000000));
    EXPECT_NEAR(forecast / sum_over_norm("long.h5"), 1, 2e-3);
}

TEST_F(TextNormalisation, TheForecastLeavesOutClippedWeightsAndWeightedEventsSumToIt) {
    generate(partly_negative("a.h5", 5000));
    FileSummary const file = inspect(folder / "a.h5");
    Estimate const events = file.events_cross_section.value_or(Estimate{});
    EXPECT_NEAR(events.value / sum_over_norm("a.h5"), 1, 1e-12);
    EXPECT_GT(events.value, 1.05 * file.cross_sections.total.value_or(events).value);

    generate(partly_negative("a.lund", 5000)
                 .set("mc.nrad.gen.rej_scale", "2")
                 .set("mc.rad.gen.rej_scale", "1.5")
                 .set("file.weight_unit", "nb"));
    double const forecast = column("a.lund", CROSS_SECTION).at(0);
    EXPECT_NEAR(forecast, events.value, 3 * events.error);
    EXPECT_NEAR(weight_sum("a.lund") / forecast, 1, 0.01);  // these weights spread by under 20%
}

TEST_F(TextNormalisation, ALuminosityGivesEachEventItsInverse) {
    generate(Card::parse(TOY_CARD)
                 .set("file.gen", shared_grid().string())
                 .set("file.event", (folder / "a.lund").string())
                 .set("mc.seed", "1")
                 .set("mc.luminosity", "1e-4")
                 .set("file.weight_unit", "nb"),
             {.shard = {1, 2}});
    EXPECT_DOUBLE_EQ(column("a.lund", WEIGHT).at(0), 0.01);
}

TEST_F(TextNormalisation, ConvertWritesTheFinalValueAndScalesShardsAndMerges) {
    ConvertOptions const in_nb{Card().set("file.weight_unit", "nb")};
    for (std::uint32_t i = 0; i < 2; ++i)
        generate(card("s{shard}.h5", 400).set("mc.unweight", "off"), {.shard = {i, 2}});
    merge(folder / "all.h5", {folder / "s0.h5", folder / "s1.h5"});
    for (auto const& [name, share] : {std::pair<std::string, double>{"s1", 0.5}, {"all", 1}}) {
        convert(folder / (name + ".h5"), folder / (name + ".lund"), in_nb);
        double const nb = sum_over_norm(name + ".h5");
        EXPECT_NEAR(column(name + ".lund", CROSS_SECTION).at(0) / nb, 1, 1e-12);
        EXPECT_NEAR(weight_sum(name + ".lund") / nb, share, 1e-12);
    }
    convert(folder / "s1.h5", folder / "copy.h5", in_nb,
            {.on_note = [&](auto const& text) { notes = text; }});
    EXPECT_TRUE(mentions(notes, "acts only on LUND and HepMC3"));
    EXPECT_EQ(read_events(folder / "copy.h5"), read_events(folder / "s1.h5"));
}

TEST_F(TextNormalisation, ColumnsThatTextCannotHoldAreWarnedOf) {
    auto const says_so = [](Warnings const& warnings) {
        return std::ranges::any_of(warnings, [](auto const& text) {
            return text.find("no place for the columns of file.write_sf_set") != std::string::npos;
        });
    };
    EXPECT_TRUE(says_so(generate(card("a.lund", 10).set("file.write_sf_set", "on")).warnings));
    EXPECT_FALSE(says_so(generate(card("a.h5", 10).set("file.write_sf_set", "on")).warnings));
    EXPECT_TRUE(says_so(convert(folder / "a.h5", folder / "b.lund").warnings));
}

TEST(RunPart, NumbersNeverMeetEvenIfShardsDifferInRanks) {
    std::vector<int> numbers;
    for (char const* text : {"shard 0/2", "shard 1/2, rank 0/2", "shard 1/2, rank 1/2"}) {
        for (std::uint64_t row = 0; row < 2; ++row)
            numbers.push_back(host::RunPart::parse(text).event_number(row));
    }
    EXPECT_EQ(numbers, (std::vector{0, 2, 1, 5, 3, 7}));
    host::RunPart const last = host::RunPart::parse("shard 1023/1024");
    EXPECT_EQ(last.event_number((1U << 21U) - 1), 2147483647);
    EXPECT_TRUE(last.numbering_warnings(1U << 21U).empty());
    EXPECT_EQ(last.numbering_warnings((1U << 21U) + 1).size(), 1U);
}

#ifdef SIDIS_HAS_HEPMC3

struct Hepmc3File {
    std::vector<int> numbers;
    std::vector<double> weights;
    Estimate first, last;  ///< nb
    std::shared_ptr<HepMC3::GenRunInfo> run;

    explicit Hepmc3File(std::filesystem::path const& path) {
        HepMC3::ReaderAscii reader(path.string());
        for (HepMC3::GenEvent event; reader.read_event(event), !reader.failed();) {
            last = {event.cross_section()->xsec() / 1000, event.cross_section()->xsec_err() / 1000};
            if (numbers.empty()) first = last;
            numbers.push_back(event.event_number());
            weights.push_back(event.weight());
        }
        run = reader.run_info();
    }
};

/// The scatter of sum(weight)/norm over short runs, divided by the error that they state.
double scatter_over_error(Card const& card, std::uint32_t runs) {
    host::Sampler sampler(host::resolve(card, host::Task::generate), {.threads = 1, .batch_size = 2048});
    sampler.use(host::load_grid(sampler.settings().file.gen), "the test's grid");
    double sum = 0, sum_sq = 0, errors_sq = 0;
    for (std::uint32_t stream = 0; stream < runs; ++stream) {
        host::WeightSums weights;
        auto const add = [&](EventBatch const& batch, RunStatistics const&) {
            weights.add(batch.reals("weight"));
        };
        RunStatistics const run = sampler.generate({.events = 200, .stream = stream}, add).statistics;
        auto const [value, error] =
            weights.cross_section(run, host::Weighting::of(sampler.settings().resolved));
        sum += value;
        sum_sq += value * value;
        errors_sq += error * error;
    }
    return std::sqrt((sum_sq - sum * sum / runs) / errors_sq);
}

TEST_F(TextNormalisation, Hepmc3HasTheSumOfWeightsOverNormWithAnErrorThatFitsItsScatter) {
    for (char const* unweight : {"on", "off"}) {
        for (char const* negative : {"clip", "keep"}) {
            SCOPED_TRACE(fmt::format("unweight {}, {}", unweight, negative));
            Card const keys = partly_negative("a.h5", 200)
                                  .set("mc.unweight", unweight)
                                  .set("mc.negative_weights", negative);
            generate(keys, {.force = true});
            convert(folder / "a.h5", folder / "a.hepmc3", {.force = true});
            Hepmc3File const file(folder / "a.hepmc3");
            EXPECT_NEAR(file.last.value / sum_over_norm("a.h5"), 1, 1e-7);
            EXPECT_EQ(file.first.value, file.last.value);
            constexpr std::uint32_t runs = 200;
            EXPECT_NEAR(scatter_over_error(keys, runs), 1, 3 / std::sqrt(2.0 * runs));
        }
    }
}

TEST_F(TextNormalisation, GeneratedHepmc3EndsOnItsOwnValueAndHasTheRunsWarnings) {
    Card keys = partly_negative("a.h5", 2000).set("file.write_sf_set", "on");
    generate(keys);
    Production const run = generate(keys.set("file.event", (folder / "a.hepmc3").string()));
    Hepmc3File const file(run.file);
    EXPECT_NEAR(file.last.value / sum_over_norm("a.h5"), 1, 1e-7);
    EXPECT_NEAR(file.first.value, file.last.value, 3 * file.last.error);
    std::string const warnings = file.run->attribute_as_string("warnings");
    EXPECT_TRUE(mentions(warnings, "no place for the columns") && mentions(warnings, "is negative"));
    EXPECT_EQ(warnings, fmt::format("{}", fmt::join(run.warnings, "\n")));
}

TEST_F(TextNormalisation, GzippedHepmc3HasTheLateWarningsToo) {
    Production const run = generate(partly_negative("a.hepmc3.gz", 2000));
    ASSERT_EQ(std::system(fmt::format("gunzip '{}'", run.file.string()).c_str()), 0);
    EXPECT_TRUE(
        mentions(Hepmc3File(folder / "a.hepmc3").run->attribute_as_string("warnings"), "is negative"));
}

TEST_F(TextNormalisation, Hepmc3ShardsNumberTheirEventsInTurn) {
    generate(card("a.hepmc3", 10).set("file.weight_unit", "nb"), {.shard = {1, 3}});
    generate(card("a.h5", 10), {.shard = {2, 3}});
    convert(folder / "a.h5", folder / "b.hepmc3");
    Hepmc3File const generated(folder / "a.hepmc3");
    EXPECT_EQ(generated.numbers, (std::vector{1, 4, 7}));
    EXPECT_NEAR(generated.weights.at(0) * 10 / generated.first.value, 1, 1e-7);
    EXPECT_EQ(Hepmc3File(folder / "b.hepmc3").numbers, (std::vector{2, 5, 8}));
}

#endif

TEST_F(Job, ConvertPutsSinglePrecisionMomentaOnTheirMassShell) {
    Card keys = untrained("a.h5", 500).set("setup.beam_energy", "18").set("setup.target_energy", "275");
    keys.set("cut.x", "0.001 0.01").set("cut.ph_t_sq", "0 1").set("file.write_momenta", "on");
    generate(keys);
    EventTable exact = read_events(folder / "a.h5");
    for (char const* stored : {"on", "off"}) {
        convert(folder / "a.h5", folder / "single.h5",
                {Card().set("file.precision", "single").set("file.write_momenta", stored), true});
        convert(folder / "single.h5", folder / "b.h5",
                {Card().set("file.precision", "double").set("file.write_momenta", "on"), true});
        EventTable table = read_events(folder / "b.h5");
        for (auto const& [name, mass] : std::map<std::string, double>{
                 {"p", MASS_P}, {"k1", MASS_E}, {"k2", MASS_E}, {"ph", MASS_PI}, {"k", 0}}) {
            std::vector<double> energies(500);
            for (std::size_t i = 0; i < energies.size(); ++i) {
                energies[i] = std::hypot(
                    mass, std::hypot(table[name + "_px"][i], table[name + "_py"][i], table[name + "_pz"][i]));
            }
            EXPECT_LT(worst_relative_difference(table[name + "_E"], energies), 1e-12) << name << stored;
        }
        EXPECT_LT(worst_relative_difference(table["ph_E"], exact["ph_E"]), 1e-5) << stored;
        EXPECT_LT(worst_difference(table["p_pz"], exact["p_pz"]), 1e-12);
        EXPECT_NEAR(table["q_E"][7], table["k1_E"][7] - table["k2_E"][7], 1e-13);
    }
    convert(folder / "a.h5", folder / "same.h5");
    EXPECT_TRUE(read_events(folder / "same.h5") == exact);
}

}  // namespace
}  // namespace sidis::test
