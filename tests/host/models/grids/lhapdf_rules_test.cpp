#include <sidis/sf_set/grid.hpp>

#include "host/models/grids/lhapdf_table.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/lhapdf_fixture.hpp"
#include "tests/support/refusal.hpp"

// The pinned values are what the LHAPDF library, version 6.4.0, gives for MadeUpLhapdf.
namespace sidis::test {
namespace {

using LhapdfRules = WithLhapdfPath;

double x_times(sf::LhapdfSet const& set, int flavour, double x, double Q_sq) {
    return x * set(flavour, x, Q_sq);
}

TEST_F(LhapdfRules, EachInterpolatorGivesTheValuesOfLhapdf) {
    for (auto const& [name, expected] :
         {std::pair{"linear", std::array{0.719909511585, 0.524927598885, 0.00689359877759}},
          {"LOG", {0.73616756525, 0.500283426407, 0.00617638747629}},
          {"Cubic", {0.72503982409, 0.513382013628, 0.00137559071747}}}) {
        sf::LhapdfSet const set(write({.info = fmt::format("Interpolator: {}\n", name)}));
        std::array const found = {x_times(set, sf::QUARK_U, 0.03, 2), x_times(set, sf::QUARK_U, 0.27, 6),
                                  x_times(set, sf::QUARK_U, 0.8, 20)};
        EXPECT_LT(worst_relative_difference(found, expected), 1e-10) << name;
    }
}

TEST_F(LhapdfRules, NodesMustSuitTheirInterpolator) {
    MadeUpLhapdf made{.Q = {1, 2, 1e20}};
    EXPECT_EQ(refusal_of([&] { host::read_lhapdf(write(made), 0); }), "(accepted)");
    made.info = "Interpolator: cubic\n";
    EXPECT_TRUE(
        mentions(refusal_of([&] { host::read_lhapdf(write(made), 0); }), "Q^2 has steps too unequal"));
}

TEST_F(LhapdfRules, ContinuationGivesTheValuesOfLhapdfOnEverySide) {
    sf::LhapdfSet const set(write({}));
    for (auto const& [x, Q_sq, u, sbar] : {std::array{0.27, 1.0, 0.419491774527, 0.000419491774527},
                                           {0.8, 0.3, 0.00355454999959, 3.55454999959e-06},
                                           {0.001, 6, 0.578348583134, 0.000486605903501},
                                           {0.27, 500, 0.476654614808, 0.000476121205918},
                                           {0.001, 1, 0.276805854399, 0.000183513508156},
                                           {0.001, 500, 2.46960863657, 0.00100634457239},
                                           {0.97, 1, -6.44042533151e-06, -1.23085973068e-08}}) {
        std::array const found = {x_times(set, sf::QUARK_U, x, Q_sq), x_times(set, sf::QUARK_SBAR, x, Q_sq)};
        EXPECT_LT(worst_relative_difference(found, std::array{u, sbar}), 1e-9) << x << " " << Q_sq;
    }
    for (auto const& [x, Q_sq] : {std::pair{0.0, 2.0}, {1.1, 2}, {0.3, -1}, {0.3, HUGE_VAL}, {NAN, 2}}) {
        EXPECT_FALSE(set.defined_at(x, Q_sq));
        EXPECT_EQ(set(sf::QUARK_U, x, Q_sq), 0);
    }
    EXPECT_EQ(sf::LhapdfSet(write({.info = "ForcePositive: 2\n"}))(sf::QUARK_U, 0.97, 1), 0);
}

TEST_F(LhapdfRules, ContinuationLimitsASteepFall) {
    sf::LhapdfSet const set(
        write({.Q = {1.3, 1.35, 2}, .xf = [](int, double, double Q) { return std::pow(Q / 1.3, -20); }}));
    EXPECT_NEAR(x_times(set, sf::QUARK_U, 0.2, 1.69 / 2), std::pow(0.5, -2.5 / 2 + 0.5), 1e-12);
}

TEST_F(LhapdfRules, NearestKeepsTheEdgeAndErrorHasNothingBeyondIt) {
    MadeUpLhapdf made{.info = "Extrapolator: Nearest\n", .x = {0.02, 0.1, 0.2, 0.5}};
    sf::LhapdfSet const nearest(write(made));
    EXPECT_NEAR(x_times(nearest, sf::QUARK_U, 0.001, 1), made.xf(2, 0.02, 1.3), 1e-14);
    EXPECT_NEAR(x_times(nearest, sf::QUARK_U, 0.8, 99), made.xf(2, 0.5, 5), 1e-14);

    made.info = "Extrapolator: error\n";
    sf::LhapdfSet const error(write(made));
    EXPECT_NEAR(x_times(error, sf::QUARK_U, 0.5, 25), made.xf(2, 0.5, 5), 1e-14);
    EXPECT_FALSE(error.defined_at(0.2, 1));
    EXPECT_EQ(error(sf::QUARK_U, 0.2, 1), 0);
}

TEST_F(LhapdfRules, IgnoredTheyLeaveTheDefaultInterpolationAndZero) {
    sf::LhapdfSet const plain(write({}, "plain"));
    sf::LhapdfSet const ignoring(write({.info = "Interpolator: linear\n"}), 0, sf::LhapdfRules::ignore);
    EXPECT_EQ(ignoring(sf::QUARK_U, 0.27, 6), plain(sf::QUARK_U, 0.27, 6));
    EXPECT_FALSE(ignoring.defined_at(0.27, 1));
    EXPECT_EQ(ignoring(sf::QUARK_U, 0.27, 1), 0);
}

TEST_F(LhapdfRules, CascadeFromTheMemberToTheSetToTheConfiguration) {
    std::ofstream(scratch / "lhapdf.conf") << "Interpolator: log\nExtrapolator: error\nForcePositive: 1\n";
    host::LhapdfMember const from_conf = host::read_lhapdf(write({}), 0);
    EXPECT_EQ(from_conf.interpolator, host::Interpolator::log);
    EXPECT_EQ(from_conf.extrapolator, host::Extrapolator::error);
    EXPECT_TRUE(from_conf.force_positive);
    host::LhapdfMember const ignoring = host::read_lhapdf("set", 0, sf::LhapdfRules::ignore);
    EXPECT_FALSE(ignoring.force_positive);
    EXPECT_EQ(ignoring.file_hash, from_conf.file_hash);

    host::LhapdfMember const own = host::read_lhapdf(
        write({"Interpolator: cubic\nExtrapolator: nearest\nForcePositive: 0\n", "Interpolator: linear\n"}),
        0);
    EXPECT_EQ(own.interpolator, host::Interpolator::linear);
    EXPECT_EQ(own.extrapolator, host::Extrapolator::nearest);
    EXPECT_FALSE(own.force_positive);
}

/// x u doubles at Q = 2.2, which the block names twice.
MadeUpLhapdf with_threshold(std::string const& info = "") {
    MadeUpLhapdf made{.info = info, .Q = {1.3, 1.6, 2.2, 2.2, 3, 5}};
    made.xf = [smooth = made.xf, row = 0](int code, double x, double Q) mutable {
        bool const above = row++ / 6 % 6 >= 3;
        return (above ? 2 : 1) * smooth(code, x, Q);
    };
    return made;
}

TEST_F(LhapdfRules, ARepeatedQIsAThreshold) {
    sf::LhapdfSet const set(write(with_threshold())), below(write({.Q = {1.3, 1.6, 2.2}}, "below")),
        above(write({.Q = {2.2, 3, 5}}, "above"));
    EXPECT_NEAR(set(sf::QUARK_U, 0.27, 4.5) / below(sf::QUARK_U, 0.27, 4.5), 1, 1e-14);
    EXPECT_NEAR(set(sf::QUARK_U, 0.27, 5) / above(sf::QUARK_U, 0.27, 5), 2, 1e-14);
    EXPECT_TRUE(mentions(refusal_of([&] {
                             host::read_lhapdf(write({.Q = {1, 2, 2, 2, 3}}), 0);
                         }),
                         "set_0000.dat:4: Q^2 must have at least two"));
}

TEST_F(LhapdfRules, AnExtendedTableKeepsTheInsideAndFollowsTheRuleOutside) {
    for (char const* info : {"", "Interpolator: linear\n", "Extrapolator: nearest\n"}) {
        sf::LhapdfSet const set(write(with_threshold(info)));
        std::vector<kernels::Buffer<double>> buffers;
        kernels::FlavourTable const table =
            host::extended_lhapdf_table(host::read_lhapdf("set", 0), {1e-4, 0.99}, {1, 1e4}, "set")
                .upload(kernels::host_memory(), buffers);
        auto const miss = [&](double x, double Q_sq) {
            bool inside = true;
            return kernels::read_flavours(table, x, Q_sq, inside)[sf::QUARK_U] / set(sf::QUARK_U, x, Q_sq) -
                   1;
        };
        EXPECT_EQ(largest(std::array{miss(0.021, 1.7), miss(0.27, 4.8), miss(0.8, 24.9)}), 0) << info;
        // In line with the set's nodes, only the added ones interpolate.
        EXPECT_LT(largest(std::array{miss(0.2, 1), miss(0.2, 1.23), miss(0.2, 777), miss(0.2, 1e4),
                                     miss(1e-4, 9), miss(0.0123, 9), miss(0.003, 1.5), miss(0.003, 50)}),
                  1e-4)
            << info;
        EXPECT_LT(largest(std::array{miss(0.15, 1.1), miss(0.003, 4.8), miss(0.003, 4.9)}), 1e-2) << info;
    }
}

}  // namespace
}  // namespace sidis::test
