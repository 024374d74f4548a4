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

/// GEMC, with PROPAGATE_DVERTEXTIME, divides by the speed of each untracked ancestor.
TEST_F(Formats, NoLundParentIsAtRest) {
    using Parents = std::set<std::vector<int>>;
    for (auto const& [record, expected] :
         std::map<std::string, Parents>{{"flat", {{0, 0, 1, 0, 0}, {0, 0, 1, 0, 1, 0}}},
                                        {"graph", {{0, 0, 1, 1, 3, 3}, {0, 0, 1, 1, 4, 3, 4, 3}}}}) {
        Parents found;
        Production const run = generate(card(record + ".lund", 100).set("file.record", record));
        for (LundEvent const& event : parse_lund(bytes_of(run.file))) {
            std::vector<int> parents;
            for (LundParticle const& particle : event.particles) {
                parents.push_back(particle.parent);
                if (particle.parent == 0) continue;
                auto const& [px, py, pz, E] = event.particles.at(particle.parent - 1).momentum;
                ASSERT_GT(std::hypot(px, py, pz) / E, 0.9);
            }
            found.insert(parents);
        }
        EXPECT_EQ(found, expected);
    }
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

std::vector<HepMC3::GenEvent> read_hepmc3(std::filesystem::path const& path) {
    HepMC3::ReaderAscii reader(path.string());
    std::vector<HepMC3::GenEvent> events;
    for (HepMC3::GenEvent event; reader.read_event(event), !reader.failed();) events.push_back(event);
    return events;
}

std::array<double, 4> components(HepMC3::FourVector const& p) { return {p.px(), p.py(), p.pz(), p.e()}; }

TEST_F(Formats, Hepmc3HasEveryBitOfTheEvents) {
    Card keys = untrained("a.h5", 200).set("file.write_momenta", "on").set("setup.vertex_z", "-1 1");
    generate(keys.set("mc.unweight", "off").set("mc.flip_beam", "on").set("mc.flip_target", "on"));
    convert(folder / "a.h5", folder / "a.hepmc3");
    EventTable table = read_events(folder / "a.h5");
    std::vector<HepMC3::GenEvent> const events = read_hepmc3(folder / "a.hepmc3");
    ASSERT_EQ(events.size(), 200U);
    for (std::size_t i = 0; i < events.size() && !HasFailure(); ++i) {
        std::array<std::string, 5> const names = {"k1", "p", "k2", "ph", "k"};
        for (std::size_t j = 0; j + 1 < events[i].particles().size(); ++j) {
            auto const part = [&](char const* suffix) { return table.at(names.at(j) + suffix)[i]; };
            EXPECT_EQ(components(events[i].particles()[j]->momentum()),
                      (std::array{part("_px"), part("_py"), part("_pz"), part("_E")}));
        }
        EXPECT_EQ(events[i].particles()[3]->generated_mass(), MASS_PI);
        EXPECT_EQ(events[i].vertices().at(0)->position().z(), 10 * table["vz"][i]);
        EXPECT_EQ(events[i].weight(), table["weight"][i]);
        EXPECT_EQ(std::stoi(events[i].attribute_as_string("signal_process_id")), table["type"][i]);
        for (char const* spin : {"beam_spin", "target_spin"})
            EXPECT_EQ(std::stoi(events[i].attribute_as_string(spin)), table[spin][i]);
    }
}

/// eic-smear wants the beam lepton to have two daughters, a photon of status 13 or 21 and a lepton. It
/// follows that lepton to the final state.
void expect_fit_for_eic_smear(HepMC3::GenEvent const& event) {
    ASSERT_EQ(event.beams().size(), 2U);
    auto const daughters = event.beams()[0]->children();
    ASSERT_EQ(daughters.size(), 2U);
    EXPECT_EQ(std::pair(daughters[0]->pid(), daughters[0]->status()), std::pair(22, 13));
    EXPECT_NEAR(daughters[0]->generated_mass(), daughters[0]->momentum().m(), 1e-6);
    EXPECT_EQ(daughters[0]->end_vertex(), event.beams()[1]->end_vertex());
    auto const lepton = daughters[1]->children().empty() ? daughters[1] : daughters[1]->children()[0];
    EXPECT_EQ(std::pair(lepton->pid(), lepton->status()), std::pair(11, 1));
}

TEST_F(Formats, TheGraphFitsEicSmearAndHasTheRealParticlesOfTheFlatRecord) {
    Card keys =
        untrained("flat.hepmc3", 200).set("setup.beam_energy", "10").set("setup.target_energy", "100");
    generate(keys.set("cut.x", "0.001 0.6").set("setup.vertex_z", "1 2"));
    generate(keys.set("file.event", (folder / "graph.hepmc3").string()).set("file.record", "graph"));
    auto const flat = read_hepmc3(folder / "flat.hepmc3"), graph = read_hepmc3(folder / "graph.hepmc3");
    ASSERT_EQ(graph.size(), 200U);
    std::set<std::size_t> vertex_counts;
    for (std::size_t i = 0; i < graph.size() && !HasFailure(); ++i) {
        expect_fit_for_eic_smear(graph[i]);
        vertex_counts.insert(graph[i].vertices().size());
        for (auto const& vertex : graph[i].vertices()) {
            Balance balance;
            for (auto const& in : vertex->particles_in())
                balance.add(true, in->pid(), components(in->momentum()));
            for (auto const& out : vertex->particles_out())
                balance.add(false, out->pid(), components(out->momentum()));
            balance.expect_zero(10);
            EXPECT_EQ(vertex->position(), flat[i].vertices().at(0)->position());
        }
        auto real = graph[i].particles();
        std::erase_if(real, [](auto const& particle) { return particle->status() == 13; });
        EXPECT_TRUE(std::ranges::equal(real, flat[i].particles(), [](auto const& a, auto const& b) {
            return a->pid() == b->pid() && a->status() == b->status() && a->momentum() == b->momentum();
        }));
    }
    EXPECT_EQ(vertex_counts, (std::set<std::size_t>{2, 3}));
}

TEST_F(Formats, Hepmc3NeedsNoConverterForSolid) {
    Card keys = untrained("a.hepmc3", 300).set("phys.sf_set", "prokudin").set("phys.rc_method", "none");
    keys.set("setup.target", "He3").set("setup.beam", "e+").set("setup.vertex_z", "-370 -330");
    Production const run = generate(keys.set("file.weight_unit", "nb"));
    double sum = 0;
    std::set<std::pair<int, double>> nucleons;
    for (HepMC3::GenEvent const& event : read_hepmc3(run.file)) {
        sum += event.weight();
        auto const& particles = event.particles();
        nucleons.emplace(particles[1]->pid(), particles[1]->momentum().e());
        ASSERT_EQ(std::pair(particles[0]->pid(), particles[2]->pid()), std::pair(-11, -11));
        ASSERT_NEAR(event.vertices().at(0)->position().z(), -3500, 200);
    }
    EXPECT_EQ(nucleons, (std::set<std::pair<int, double>>{{2112, MASS_P}, {2212, MASS_P}}));
    Estimate const total = run.events_cross_section.value_or(Estimate{});
    EXPECT_NEAR(sum, total.value, 3 * total.error + 2e-3 * sum);
}

#endif

}  // namespace
}  // namespace sidis::test
