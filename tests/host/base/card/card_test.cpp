#include <sidis/card.hpp>

#include "host/base/card/keys.hpp"
#include "host/base/text/text_file.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using test::mentions;
using test::refusal_of;

std::string standard_form(std::string const& line) {
    Card::Entry const entry = Card::parse(line).entries().at(0);
    Settings settings;
    return entry.key + " " + read_entry(entry, settings);
}

TEST(Card, ReadsLinesAsPeopleTypeThem) {
    for (auto const& [line, standard] : std::initializer_list<std::pair<char const*, char const*>>{
             {"\uFEFF  cut.x\t0.10  +6e-1# why\r\n", "cut.x 0.1 0.6"},
             {"Cut.X = [0.1, 0.6]", "cut.x 0.1 0.6"},
             {"cut.x=0.1,0.6", "cut.x 0.1 0.6"},
             {"cut.t:\u00A0\u2212INF \u22120", "cut.t -inf 0"},
             {"cut.r 0 1", "cut.r 0 1"},
             {"cut.R 0 1", "cut.R 0 1"},
             {"cut.Q2 1 2", "cut.Q_sq 1 2"},
             {"cut.pT 100 500 MeV", "cut.ph_t 0.1 0.5"},
             {"cut.xF -0.1 1", "cut.x_F -0.1 1"},
             {"file.columns Q2, W,xF Q_sq", "file.columns Q_sq W x_F"},
             {"cut.phi 0 inf", "cut.phi 0 180"},
             {"cut.lab.theta_h 5 1e10", "cut.lab.theta_h 5 180"},
             {"mc.num_events 1e6", "mc.num_events 1000000"},
             {"mc.flip_beam YES", "mc.flip_beam 0.5"},
             {"mc.flip_beam 0", "mc.flip_beam off"},
             {"setup.beam \"Positron\"", "setup.beam e+"},
             {"setup.hadron k-", "setup.hadron K-"},
             {"setup.target_pol 0,0,1", "setup.target_pol 0 0 1"},
             {"phys.legacy running_alpha, tables", "phys.legacy tables running_alpha"},
             {"phys.sf_set XT ux Leading prokudin", "phys.sf_set leading ut prokudin"},
             {"phys.pdf my sets/CJ15lo 3", "phys.pdf my sets/CJ15lo 3"},
             {"file.event my run.h5 # here", "file.event my run.h5"},
             {"file.event = 'run #1.h5' # here", "file.event \"run #1.h5\""},
         }) {
        EXPECT_EQ(standard_form(line), standard);
    }
}

TEST(Card, NamesTheLineAndTheCause) {
    for (auto const& [text, cause] : std::initializer_list<std::pair<char const*, char const*>>{
             {"\ncuts.Q2 1 2", "c:2: unknown key 'cuts.Q2'. Did you mean cut.Q_sq?"},
             {"setup.beam_enrgy 1", "Did you mean setup.beam_energy?"},
             {"cut.theta_h 1 2", "Did you mean cut.lab.theta_h?"},
             {"file.columns W eta_h", "'eta_h' is not a variable. Did you mean lab.eta_h?"},
             {"CUT.R 0 1", "could be cut.r or cut.R"},
             {"cut.x 0 1\nCUT.X 0 1", "c:2: cut.x is already set at c:1"},
             {"cut.x # none", "has no value"},
             {"cut.x 0.6 0.1", "minimum is above"},
             {"cut.x 0.1", "needs 2 numbers"},
             {"cut.x 0,1", "ambiguous"},
             {"cut.x 0,1 0,6", "ambiguous"},
             {"cut.x nan 1", "not a number"},
             {"cut.phi_h -1e10 1e10", "one turn"},
             {"setup.beam_energy inf", "at most"},
             {"setup.beam_pol 85", "at most 1"},
             {"setup.target_pol 0 0.8 0.8", "at most 1"},
             {"mc.num_events 10.000", "thousands"},
             {"mc.num_events 0", "from 1 to"},
             {"mc.num_events 1e16", "from 1 to"},
             {"mc.seed 1 2", "one whole number"},
             {"mc.flip_target 1", "`on`"},
             {"phys.sf_set leading MySet", "phys.sf_plugin"},
             {"phys.sf_set select18 test", "not a filter"},
             {"phys.sf_set uu ut test", "intersect"},
             {"phys.model.sivers_u 1 -1 2", "powers"},
             {"phys.model.sivers_u 1e300 50 50", "the norm"},
             {"file.event caf\xE9.h5", "UTF-8"},
         }) {
        std::string const input = text;
        EXPECT_TRUE(mentions(refusal_of([&] { Card::parse(input, "c"); }), cause));
    }
}

TEST(Card, HasSizeLimits) {
    EXPECT_TRUE(mentions(refusal_of([] { Card::parse(std::string(2'000'000, '#')); }), "1 MiB"));
    EXPECT_TRUE(mentions(refusal_of([] { Card().set("file.gen", std::string(5000, 'a')); }), "4096"));
    EXPECT_LT(refusal_of([] { Card::parse(std::string(100'000, 'a')); }).size(), 300U);
}

TEST(Card, SetReplacesAValueAndItsRival) {
    Card card = Card::parse("mc.num_events 5\ncut.x 0 1");
    card.set("CUT.x", "0.1 0.2").set("mc.luminosity", "3");
    EXPECT_EQ(card.get("cut.x"), "0.1 0.2");
    EXPECT_FALSE(card.get("mc.num_events"));
    EXPECT_FALSE(card.set("mc.num_events", "7").get("mc.luminosity"));
    EXPECT_THROW(card.set("file.gen", "a\nb"), InputError);
    EXPECT_EQ(card.entries().size(), 2U);
}

TEST(KeyTable, DefaultsAreInTheStandardSpelling) {
    for (Key const& key : key_table()) {
        if (key.default_value.empty()) continue;
        EXPECT_EQ(standard_form(key.name + " " + key.default_value), key.name + " " + key.default_value);
    }
}

TEST(KeyTable, EachCutHasItsOwnKey) {
    for (int i = 0; i < kernels::variable_count; ++i) {
        Settings settings;
        read_entry({variable_table()[i].cut_key(), "1 2"}, settings);
        EXPECT_TRUE(settings.cuts.at(i)) << i;
    }
}

TEST(KeyTable, TheManualHasEveryKeyWithItsDefault) {
    std::string const manual = read_text(test::source_path("docs/cards.md"), 1U << 20U);
    for (KeyHelp const& key : card_keys()) {
        std::size_t const place = manual.find("| `" + key.key + "` |");
        ASSERT_NE(place, std::string::npos) << key.key;
        EXPECT_TRUE(
            mentions(manual.substr(place, manual.find('\n', place) - place), "| " + key.default_value));
    }
}

}  // namespace
}  // namespace sidis::host
