#include "host/base/card/settings.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

/// `lines`, and the keys that a card cannot do without.
Card card_with(std::string const& lines) {
    std::string const energy =
        lines.find("beam_energy") == std::string::npos ? "\nsetup.beam_energy 10.6" : "";
    std::string const spin = lines.find("target_pol") == std::string::npos ? "\nsetup.target_pol 0 0 0" : "";
    return Card::parse(lines + energy + spin +
                           "\nphys.sf_set toy\nphys.rc_method none\nphys.mass_threshold 1\nsetup.beam e\n"
                           "setup.target p\nsetup.hadron pi+\nsetup.beam_pol 0",
                       "c");
}

Warnings warnings_of(std::string const& lines, Task task = Task::sample) {
    return resolve(card_with(lines), task).warnings;
}

TEST(Doubts, AreRaisedByWhatWasProbablyNotMeant) {
    for (auto const& [lines, doubt] : std::initializer_list<std::pair<char const*, char const*>>{
             {"cut.lab.theta_h -3.5 3.5",
              "c:1: cut.lab.theta_h -3.5 3.5: a negative polar angle counts as 0"},
             {"cut.lab.theta_h -3.5 3.5", "If this is a pseudorapidity, use cut.lab.eta_h."},
             {"cut.lab.theta_k2 -20 20 deg", "from 0 to 20 degrees"},
             {"cut.lab.theta_q 90 270", "above 180 counts as 180"},
             {"cut.lab.theta_h 0.087 0.61", "looks like radians"},
             {"cut.lab.theta_h 0 3.14\nsetup.beam_energy 160", "looks like radians"},
             {"cut.lab.theta_h 1 3.5\nsetup.target_energy 275", "or a pseudorapidity"},
             {"cut.phi_h -3.14 3.14", "looks like radians"},
             {"cut.phi 0.5 2.5", "looks like radians"},
             {"cut.R 1 2", "cut.R 1 2: it has no effect"},
             {"cut.phi_S 0 180\nsetup.target_pol 0 0 0.8", "phi_S is 0 or 180 degrees in every event"},
             {"file.columns phi_S\nsetup.target_pol 0 0 -1",
              "file.columns phi_S: the target's spin lies along"},
             {"setup.beam_energy 10600 # MeV", "the comment says 'MeV'"},
             {"setup.beam_energy 10600 # the energy in MeV, nominal", "Write the unit before the #."},
             {"cut.lab.theta_h 40 140 # acceptance [mrad]", "the value is in degrees"},
             {"cut.W_sq 2 inf # GeV", "a square, in GeV^2"},
         }) {
        Warnings const warnings = warnings_of(lines);
        ASSERT_EQ(warnings.size(), 1U) << lines;
        EXPECT_TRUE(test::mentions(warnings[0], doubt));
    }
}

TEST(Doubts, AreNotRaisedByWhatIsUsual) {
    for (char const* lines :
         {"cut.lab.theta_h 2.5 4.5", "cut.lab.theta_h 5 1e10", "cut.lab.theta_h -inf 35",
          "cut.lab.theta_h 0.1 0.6 rad", "cut.lab.theta_h 0.1 0.6 deg",
          "cut.lab.theta_k2 0.1 2\nsetup.beam_energy 160", "cut.phi -5 5", "cut.phi -2 2 deg",
          "setup.beam_energy 10.6 # GeV", "setup.beam_energy 10600 MeV # MeV",
          "phys.soft_threshold 0.01 # that is 10 MeV"}) {
        EXPECT_EQ(warnings_of(lines), Warnings{}) << lines;
    }
    Card replaced = card_with("setup.beam_energy 10600 # MeV");
    EXPECT_EQ(resolve(replaced.set("setup.beam_energy", "11"), Task::sample).warnings, Warnings{});
    for (auto const& file : std::filesystem::directory_iterator(test::source_path("examples/cards")))
        EXPECT_EQ(resolve(Card::load(file), Task::generate).warnings, Warnings{}) << file;
}

TEST(Doubts, ConcernOnlyWhatTheTaskUses) {
    std::string const lines = "cut.lab.theta_h -1 1\ncut.R 1 2\nsetup.beam_energy 10600 # MeV";
    EXPECT_EQ(warnings_of(lines, Task::sample).size(), 3U);
    EXPECT_EQ(warnings_of(lines, Task::evaluate).size(), 1U);
    EXPECT_EQ(warnings_of(lines, Task::structure_functions).size(), 0U);
}

}  // namespace
}  // namespace sidis::host
