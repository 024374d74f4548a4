#include <algorithm>
#include <cmath>
#include <set>

#include <sidis/constants.hpp>

#include "host/io/root/root_loader.hpp"
#include "tests/host/run/job.hpp"
#include "tests/host/run/lund_reader.hpp"

#ifdef SIDIS_HAS_HEPMC3
#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/ReaderAscii.h>
#endif

namespace sidis::test {
namespace {

using Formats = Job;

/// Sums what goes out less what comes in.
class Balance {
public:
    void add(bool incoming, int pdg, std::array<double, 4> const& momentum) {
        static std::map<int, int> const charges = {{11, -1},  {13, -1},  {22, 0},   {211, 1},
                                                   {321, 1},  {2112, 0}, {2212, 1}, {1114, -1},
                                                   {2114, 0}, {2214, 1}, {2224, 2}};
        int const sign = incoming ? -1 : 1;
        charge_ += sign * (pdg < 0 ? -1 : 1) * charges.at(std::abs(pdg));
        for (std::size_t i = 0; i < 4; ++i) momentum_[i] += sign * momentum[i];
    }

    void expect_zero(double beam_energy) const {
        EXPECT_EQ(charge_, 0);
        for (double const part : momentum_) EXPECT_NEAR(part, 0, 1e-9 * beam_energy);
    }

private:
    int charge_ = 0;
    std::array<double, 4> momentum_{};
};

/// The remnant is what is left over, so only its mass shows that the other momenta are right.
void expect_remnant_above_threshold(double mass) { EXPECT_GT(mass, 1.073249081 - 1e-6); }

TEST(LundReader, EnforcesTheRules) {
    std::string const header = "1 1 1 0 0 11 10.6 2212 1 1\n", particle = "1 0 1 22 0 0 0 0 2 2 0 0 0 0\n";
    EXPECT_EQ(parse_lund(header + particle).size(), 1U);
    std::string const after_blank_line = header + "\n" + particle,
                      misnumbered = header + "2" + particle.substr(1);
    for (std::string const& bad :
         {header, after_blank_line, misnumbered, header + "1 0 1 92 0 0 0 0 2 2 0 0 0 0\n",
          header + "1 0 1 22 0 0 0 0 2 3 0 0 0 0\n", header + "1 0 1 22 0 0 nan 0 2 2 0 0 0 0\n",
          "1 1 1 0 0 11 10.6 1000010020 1 1\n" + particle}) {
        EXPECT_THROW(parse_lund(bad), std::runtime_error) << bad;
    }
}

TEST_F(Formats, LundBalancesAndEqualsTheConvertedFile) {
    auto const keys = [&](char const* name) {
        return card(name, 1000).set("setup.vertex_z", "-5.5 -0.5").set("setup.raster", "0.2");
    };
    generate(keys("a.lund"));
    generate(keys("a.h5"));
    convert(folder / "a.h5", folder / "b.dat");
    std::vector<LundEvent> const events = parse_lund(bytes_of(folder / "a.lund")),
                                 converted = parse_lund(bytes_of(folder / "b.dat"));
    EventTable table = read_events(folder / "a.h5");
    ASSERT_EQ(events.size(), 1000U);
    ASSERT_EQ(converted.size(), 1000U);
    for (std::size_t i = 0; i < events.size() && !HasFailure(); ++i) {
        auto const& [header, particles] = events[i];
        EXPECT_TRUE(std::equal(header.begin(), header.end() - 1, converted[i].header.begin()));
        EXPECT_EQ(header.size(), 19U);
        EXPECT_EQ(header[10], table["x"][i]);
        ASSERT_EQ(particles.size(), table["type"][i] == 2 ? 6U : 5U);
        EXPECT_EQ(particles[0].momentum[0], 0);
        EXPECT_NEAR(particles[0].momentum[2], 10.6, 1e-6);
        Balance balance;
        for (std::size_t j = 0; j < particles.size(); ++j) {
            balance.add(j < 2, particles[j].pdg, particles[j].momentum);
            EXPECT_EQ(particles[j].type, j >= 2 && j + 1 < particles.size() ? 1 : 0);
            EXPECT_EQ(particles[j].vertex[2], table["vz"][i]);
            EXPECT_NEAR(particles[j].momentum[1], converted[i].particles.at(j).momentum[1], 1e-9);
        }
        balance.expect_zero(10.6);
        expect_remnant_above_threshold(particles.back().mass);
    }
}

TEST_F(Formats, LundRecordsPositiveBeamsSpinStatesAndTheStruckNucleon) {
    Card keys = untrained("a.lund", 400).set("phys.sf_set", "prokudin").set("phys.rc_method", "none");
    generate(keys.set("setup.beam", "mu+")
                 .set("setup.target", "He3")
                 .set("setup.hadron", "K-")
                 .set("mc.flip_beam", "on")
                 .set("mc.flip_target", "on"));
    std::set<std::array<double, 3>> states;
    for (auto const& [header, particles] : parse_lund(bytes_of(folder / "a.lund"))) {
        ASSERT_EQ((std::array{header[1], header[2], header[5]}), (std::array<double, 3>{3, 2, -13}));
        ASSERT_EQ(header[7], particles[1].pdg);
        ASSERT_EQ(particles[3].pdg, -321);
        ASSERT_EQ(particles[4].pdg, header[7] == 2212 ? 2224 : 2214);
        ASSERT_DOUBLE_EQ(header[3], 0.7 * header[17]);
        ASSERT_DOUBLE_EQ(header[4], 0.8 * header[16]);
        states.insert({header[3], header[4], header[7]});
    }
    EXPECT_EQ(states.size(), 8U);
}

TEST_F(Formats, ConvertAddsAndDropsColumns) {
    generate(card("a.h5", 100).set("file.write_sf_set", "on"));
    Card const keys = Card()
                          .set("file.write_momenta", "on")
                          .set("file.write_photon", "off")
                          .set("file.write_sf_set", "off")
                          .set("file.precision", "single");
    convert(folder / "a.h5", folder / "b.h5", {keys});
    EventTable table = read_events(folder / "b.h5");
    EXPECT_TRUE(table.contains("ph_px") && !table.contains("k_E") && !table.contains("F_UUT"));
    EXPECT_EQ(table["x"].at(9), static_cast<float>(read_events(folder / "a.h5")["x"].at(9)));
    EXPECT_EQ(inspect(folder / "b.h5").statistics.norm, inspect(folder / "a.h5").statistics.norm);

    auto const refusal = [&](Card const& other) {
        return refusal_of([&] { convert(folder / "b.h5", folder / "c.h5", {other}); });
    };
    EXPECT_TRUE(mentions(refusal(Card().set("file.write_sf_set", "on")), "lacks those columns"));
    EXPECT_TRUE(mentions(refusal(Card().set("cut.x", "0.2 0.3")), "cannot change"));
    rename(folder / "b.h5", folder / "c.h5.partial");
    EXPECT_TRUE(
        mentions(refusal_of([&] { convert(folder / "c.h5.partial", folder / "c.h5", {.force = true}); }),
                 "would replace"));
}

TEST_F(Formats, RootHasEveryObjectAndBranchOfSidisgens) {
    auto const sample = external_path("reference/sidisgen/sample.root");
    if (!sample) GTEST_SKIP() << "no file of sidisgen's";
    if (mentions(refusal_of([&] { host::root_module(*sample); }), "this build has no ROOT"))
        GTEST_SKIP() << "no ROOT";
    generate(card("a.root", 200).set("file.write_momenta", "on").set("file.write_sf_set", "on"));
    host::root::Module const& module = host::root_module(*sample);
    host::root::Contents const theirs = module.read(*sample), ours = module.read(folder / "a.root");

    for (auto const& [name, value] : theirs.objects) {
        ASSERT_TRUE(ours.objects.contains(name)) << name;
        EXPECT_EQ(ours.objects.at(name).index(), value.index()) << "the class of " << name;
    }
    for (char const* name : {"setup.beam", "setup.target", "setup.hadron", "phys.rc_method", "cut.x"}) {
        EXPECT_TRUE(ours.objects.at(std::string("params/") + name) ==
                    theirs.objects.at(std::string("params/") + name))
            << name;
    }
    EXPECT_EQ(inspect(folder / "a.root").columns, inspect(*sample).columns);
}

#ifdef SIDIS_HAS_HEPMC3

/// Checks each event as the HepMC3 library reads it, and returns the last.
HepMC3::GenEvent expect_sound_hepmc3(Production const& run, double lepton_pz, double nucleon_pz) {
    HepMC3::ReaderAscii reader(run.file.string());
    HepMC3::GenEvent last;
    std::map<std::size_t, std::uint64_t> by_size;
    for (HepMC3::GenEvent event; reader.read_event(event), !reader.failed() && !testing::Test::HasFailure();
         last = event) {
        auto const& particles = event.particles();
        ++by_size[particles.size()];
        Balance balance;
        std::string statuses;
        for (auto const& particle : particles) {
            HepMC3::FourVector const& p = particle->momentum();
            balance.add(particle->status() == 4, particle->pid(), {p.px(), p.py(), p.pz(), p.e()});
            statuses += std::to_string(particle->status());
        }
        balance.expect_zero(std::abs(lepton_pz));
        EXPECT_EQ(statuses, particles.size() == 6 ? "441113" : "44113");
        EXPECT_EQ(particles[2]->pid(), 11);
        EXPECT_NEAR(particles[0]->momentum().pz(), lepton_pz, 0.01);
        EXPECT_NEAR(particles[1]->momentum().pz(), nucleon_pz, 0.01);
        EXPECT_EQ(event.weight("Default"), 1);
        EXPECT_GT(event.cross_section()->xsec(), 0);
        expect_remnant_above_threshold(particles.back()->generated_mass());
        if (by_size[5] + by_size[6] < run.statistics.events) continue;
        double const sum_over_norm = static_cast<double>(run.statistics.events) / run.statistics.norm;
        EXPECT_NEAR(event.cross_section()->xsec() / (sum_over_norm * GEV_M2_TO_NB), 1000, 1e-4);
    }
    EXPECT_TRUE(by_size[5] > 0 && by_size[6] > 0);
    EXPECT_EQ(by_size[5] + by_size[6], run.statistics.events);
    return last;
}

TEST_F(Formats, Hepmc3ReadsBackForAFixedTarget) {
    Production const run = generate(card("a\\|b.hepmc3", 300).set("setup.vertex_z", "-350 -349"));
    EXPECT_NEAR(expect_sound_hepmc3(run, 10.6, 0).vertices().at(0)->position().z(), -3495, 5);

    HepMC3::ReaderAscii reader(run.file.string());
    HepMC3::GenEvent event;
    reader.read_event(event);
    EXPECT_EQ(reader.run_info()->attribute_as_string("file.event"), run.file.string());
}

TEST_F(Formats, Hepmc3ReadsBackForEpic) {
    Card keys = untrained("a.hepmc3", 300).set("setup.beam_energy", "18").set("setup.target_energy", "275");
    expect_sound_hepmc3(generate(keys.set("cut.x", "0.001 0.01").set("cut.ph_t_sq", "0 1")), -18, 275);
    EXPECT_TRUE(mentions(refusal_of([&] { generate(keys.set("file.event", (folder / "a.lund").string())); }),
                         "target at rest"));
}

#else

TEST_F(Formats, Hepmc3IsRefusedWithoutTheLibrary) {
    EXPECT_TRUE(mentions(refusal_of([&] { generate(card("a.hepmc3", 1)); }), "this build has no HepMC3"));
}

#endif

}  // namespace
}  // namespace sidis::test
