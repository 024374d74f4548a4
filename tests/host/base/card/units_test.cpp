#include "host/base/card/keys.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using LinePairs = std::initializer_list<std::pair<std::string, char const*>>;

std::string standard_value(std::string const& line) {
    Settings settings;
    return read_entry(Card::parse(line).entries().at(0), settings);
}

TEST(Units, AreConvertedToThoseOfTheKey) {
    for (auto const& [line, standard] : LinePairs{
             {"setup.beam_energy 10600 MeV", "10.6"},
             {"setup.beam_energy 10.6GeV", "10.6"},
             {"setup.beam_energy 1.06e10eV", "10.6"},
             {"setup.beam_energy 10.6 [gev]", "10.6"},
             {"setup.target_energy 7 TeV per nucleon", "7000"},
             {"phys.mass_threshold 1073.249081 MeV/c^2", "1.073249081"},
             {"cut.Q_sq 1 10 GeV^2", "1 10"},
             {"cut.Q_sq (1, 10) (GeV/c)\u00B2", "1 10"},
             {"cut.Q_sq 2e6 inf MeV**2", "2 inf"},
             {"cut.lab.mom_h 500 MeV/c 2 GeV/c", "0.5 2"},
             {"cut.lab.mom_h 500MeV,2GeV", "0.5 2"},
             {"cut.lab.mom_h 500 MeV inf", "0.5 inf"},
             {"cut.lab.mom_h 0.5,2.5 GeV", "0.5 2.5"},
             {"cut.lab.theta_h 5deg 35\u00B0", "5 35"},
             {"cut.lab.theta_h [40, 220] mrad", "2.29183118052329 12.6050714928781"},
             {"cut.phi_h 0 6.2832 rad", "0 360"},
             {"setup.vertex_z -3.7 -3.3 m", "-370 -330"},
             {"setup.raster 2.5mm", "0.25"},
             {"mc.luminosity 100 pb^-1", "0.1"},
             {"mc.luminosity 10 1/fb", "10"},
             {"mc.luminosity 2/ab", "2000"},
             {"setup.beam_pol -85%", "-0.85"},
             {"setup.target_pol 0 60% 0", "0 0.6 0"},
             {"setup.target_pol 30 0 40 %", "0.3 0 0.4"},
             {"mc.flip_beam 25 %", "0.25"},
             {"mc.num_events 10M", "10000000"},
             {"mc.num_events 2.5 k", "2500"},
         }) {
        EXPECT_EQ(standard_value(line), standard) << line;
    }
}

TEST(Units, OfAnotherKindOrInDoubtAreRefused) {
    for (auto const& [line, cause] : LinePairs{
             {"cut.W_sq 2 inf GeV", "a square, in GeV^2"},
             {"setup.beam_energy 10.6 GeV^2", "is in GeV,"},
             {"setup.beam_energy 10.6 joule", "is in GeV,"},
             {"cut.lab.theta_h 5 35 cm", "in degrees"},
             {"mc.luminosity 10 fb", "in fb^-1"},
             {"cut.x 0.1 0.6 GeV", "takes no unit"},
             {"setup.raster 1M", "in cm"},
             {"cut.lab.mom_h 500 MeV 2", "the unit of 2 is in doubt"},
             {"setup.target_pol 0.3 0 80%", "the unit of 0.3 is in doubt"},
             {"setup.beam_energy 10,6 GeV", "ambiguous"},
             {"setup.beam_pol 120%", "at most 1"},
             {"cut.phi 0 7 rad", "one turn"},
             {"mc.num_events 10m", "1M"},
             {"mc.num_events 1.2345k", "whole number"},
         }) {
        std::string const input = line;
        std::string const refusal = test::refusal_of([&] { Card::parse(input); });
        EXPECT_TRUE(test::mentions(refusal, cause));
        EXPECT_FALSE(test::mentions(refusal, "#")) << refusal;
    }
}

}  // namespace
}  // namespace sidis::host
