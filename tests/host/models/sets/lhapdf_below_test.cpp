#include <algorithm>
#include <iterator>
#include <sstream>

#include "tests/host/models/sets/card_model.hpp"
#include "tests/support/lhapdf_fixture.hpp"
#include "tests/support/runs.hpp"
#include "tests/support/small_lhapdf.hpp"

// A set that starts above Q = 1 GeV, against a copy that these tests resample by themselves.
namespace sidis::test {
namespace {

/// The first block of a member's file.
MadeUpLhapdf read_first_block(std::filesystem::path const& path) {
    std::ifstream file(path);
    std::string line;
    while (std::getline(file, line) && line != "---") continue;
    auto const numbers = [&] {
        std::getline(file, line);
        std::istringstream words(line);
        return std::vector<double>(std::istream_iterator<double>(words), {});
    };
    MadeUpLhapdf set{.x = numbers(), .Q = numbers(), .codes = {}};
    for (double const code : numbers()) set.codes.push_back(static_cast<int>(code));
    std::map<std::tuple<int, double, double>, double> values;
    for (double const x : set.x) {
        for (double const Q : set.Q) {
            for (std::size_t column = 0; double const value : numbers())
                values[{set.codes.at(column++), x, Q}] = value;
        }
    }
    set.xf = [values](int code, double x, double Q) { return values.at({code, x, Q}); };
    return set;
}

/// LHAPDF's cubic in ln Q^2 over the first interval, from the values at the first three nodes.
double in_first_interval(std::vector<double> const& Q, std::array<double, 3> const& f, double Q_sq) {
    double const first = 2 * std::log(Q[1] / Q[0]), second = 2 * std::log(Q[2] / Q[1]);
    double const t = std::log(Q_sq / (Q[0] * Q[0])) / first;
    double const start_slope = f[1] - f[0], end_slope = (start_slope + (f[2] - f[1]) * first / second) / 2;
    return f[0] + t * start_slope + t * t * (t - 1) * (end_slope - start_slope);
}

/// With twelve more nodes from Q = 1 GeV, by LHAPDF's rule. Its info file forbids any further extrapolation.
MadeUpLhapdf resampled_below(MadeUpLhapdf const& set) {
    MadeUpLhapdf wider = set;
    wider.info += "Extrapolator: error\n";
    double const least = set.Q[0];
    for (int i = 11; i >= 0; --i) wider.Q.insert(wider.Q.begin(), std::pow(least, i / 12.0));
    wider.xf = [set, least](int code, double x, double Q) {
        if (Q >= least) return set.xf(code, x, Q);
        std::array const f = {set.xf(code, x, least), set.xf(code, x, set.Q[1]), set.xf(code, x, set.Q[2])};
        double const rise = in_first_interval(set.Q, f, 1.01 * least * least) - f[0];
        double const gamma = std::abs(f[0]) >= 1e-5 ? std::max(-2.5, 100 * rise / f[0]) : 1;
        double const r = Q * Q / (least * least);
        return f[0] * std::pow(r, gamma * r + 1 - r);
    };
    return wider;
}

class LhapdfBelowQMin : public WithLhapdfPath {
protected:
    static CrossSections on_solid(Keys changes) {
        changes.emplace_back("setup.target", "p");
        return Generator(example("solid", changes), on_cpu()).integrate(1e-3).cross_sections;
    }
    static void expect_same_cross_sections(CrossSections const& found, CrossSections const& expected) {
        for (auto const part : {&CrossSections::born, &CrossSections::rad, &CrossSections::total})
            EXPECT_NEAR((found.*part).value().value / (expected.*part).value().value, 1, 0.01);
    }
};

TEST_F(LhapdfBelowQMin, CJ15loOnSolidIsWithinAPercentOfItsResampledCopy) {
    auto const folder = external_path("data/lhapdf/CJ15lo");
    if (!folder) GTEST_SKIP() << "needs the external data";
    MadeUpLhapdf published = read_first_block(*folder / "CJ15lo_0000.dat");
    published.info = "ForcePositive: 1\n";
    CrossSections const found = on_solid({{"phys.pdf", *folder}});
    expect_same_cross_sections(found, on_solid({{"phys.pdf", write(resampled_below(published))}}));
    // The Born cross section of a copy that the LHAPDF library, version 6.4.0, resampled.
    EXPECT_NEAR(found.born.value().value / 1.1764, 1, 3e-3);
}

TEST_F(LhapdfBelowQMin, MadeUpSetsOnSolidAreWithinAPercentOfTheirResampledCopies) {
    std::string const set = write({}), copy = write(resampled_below({}), "copy");
    expect_same_cross_sections(on_solid({{"phys.pdf", set}, {"phys.ff.pi+", set}}),
                               on_solid({{"phys.pdf", copy}, {"phys.ff.pi+", copy}}));
}

TEST_F(LhapdfBelowQMin, TheKeyChangesNeitherTheFingerprintNorAValueAmongTheNodes) {
    std::string const card = sf_card("prokudin", "p", "pi+", "phys.pdf " + write({}) + "\nphys.ff.pi+ set");
    CardModel const on(card), off(card + "phys.continuation off\n");
    EXPECT_EQ(on.model.fingerprint(), off.model.fingerprint());
    EXPECT_EQ(on.at(0.27, 0.4, 1.7, 0.1), off.at(0.27, 0.4, 1.7, 0.1));
    EXPECT_GT(on.at(0.27, 0.4, 1.6, 0.1)[sf::F_UUT], 0);
    EXPECT_EQ(off.at(0.27, 0.4, 1.6, 0.1)[sf::F_UUT], 0);

    // Trained grids of the first release hold this fingerprint.
    std::ofstream(write_small_lhapdf(scratch.path()) / "small.info", std::ios::app)
        << "ForcePositive: 1\nInterpolator: log\n";
    EXPECT_EQ(CardModel(sf_card("prokudin", "p", "pi+", "phys.pdf small/7")).model.fingerprint(),
              "prokudin 8d10b126f7712f40");
}

}  // namespace
}  // namespace sidis::test
