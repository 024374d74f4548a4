#include "tests/host/tasks/evaluate/photon_integrals.hpp"

namespace sidis::test {
namespace {

using Values = std::vector<double>;

TEST(PointFlags, ANegativeCrossSectionHasNoCorrectionFactor) {
    // The model's cos(phi_h) term outweighs F_UUT at the first point.
    Card const card = plain_card("10.6").set("setup.hadron", "pi-").set("setup.beam_pol", "0.85");
    Rows const rows{{0.15, 0.6, 0.7, 0.8, 0, 0}, {0.15, 0.6, 0.7, 0.55, 0.2, 0}};
    PhotonIntegrals const found(card, rows);
    EXPECT_EQ(found.flags, (Values{FLAG_NEGATIVE, 0}));
    EXPECT_EQ(found.counts.negative, 1U);
    EXPECT_TRUE(std::isnan(found.factor[0]));
    EXPECT_NEAR(found.factor[1], 0.82, 0.01);

    Values born(2), flags(2);
    batch::Evaluator evaluator(card, on_cpu());
    EXPECT_EQ(evaluator.cross_sections(PointColumns(rows).view(), {.born = born}).negative, 1U);
    evaluator.cross_sections(PointColumns(rows).view(), {.flags = flags});
    EXPECT_LT(born[0], 0);
    EXPECT_EQ(flags, found.flags);
}

TEST(PointFlags, ACorrectedCrossSectionCanBeNegativeAlone) {
    // So close to the threshold the first order takes away more than all of the Born term.
    Card const card = plain_card("10000").set("phys.sf_set", "toy");
    Values born(1);
    Rows rows{{0.3, 0.6, 0.4, 0.2, 1, 0}};
    batch::Evaluator evaluator(card, on_cpu());
    for (double step = 0.5; step > 1e-12; step /= 2) {
        rows[0][2] += step;
        if (evaluator.cross_sections(PointColumns(rows).view(), {.born = born}).unphysical > 0)
            rows[0][2] -= step;
    }
    evaluator.cross_sections(PointColumns(rows).view(), {.born = born});
    PhotonIntegrals const found(card, rows);
    EXPECT_GT(born[0], 0);
    EXPECT_EQ(found.counts.negative, 1U);
    EXPECT_TRUE(std::isnan(found.factor[0]));
}

TEST(PointFlags, TellThePointFromItsShiftedLookUp) {
    // Inside; shifted below Q^2 = 1; below it already; an x, and an R, outside the phase space.
    PointColumns const columns({{0.1, 0.6, 0.3, 0.2, 1, 1},
                                {0.1, 0.6, 0.3, 0.2, 1, 1},
                                {0.08, 0.6, 0.3, 0.2, 1, 1},
                                {1.2, 0.6, 0.3, 0.2, 1, 1},
                                {0.1, 0.6, 0.3, 0.2, 1, 1}});
    Values const tau{-0.06, -0.06, 0.1, -0.06, -0.06}, phi_k(5, 0.1), R{1, 5, 3, 1, 50};
    batch::Points points = columns.view();
    points.tau = tau, points.phi_k = phi_k, points.R = R;
    for (Simd const simd : simd_levels()) {
        for (bool const continued : {true, false}) {
            Card const card = plain_card("10.6").set("phys.continuation", continued ? "on" : "off");
            Values rad(5), flags(5);
            batch::Counts const counts =
                batch::Evaluator(card, on_cpu(simd)).cross_sections(points, {.rad = rad, .flags = flags});
            double const shifted = continued ? 0U : FLAG_TAIL_OUTSIDE_MODEL;
            EXPECT_EQ(flags, (Values{0, shifted, FLAG_OUTSIDE_MODEL, FLAG_UNPHYSICAL, FLAG_UNPHYSICAL}));
            EXPECT_EQ(counts.tail_outside, continued ? 0U : 1U);
            EXPECT_EQ(rad[1] > 0, continued);
        }
    }
}

TEST(TailOutside, IsWhatTheContinuationWouldAdd) {
    Rows const rows = rows_of(ReferenceTable(data_path("continuation/e_11.csv")));
    PhotonIntegrals const on(plain_card("11"), rows, {.rel_error = 3e-4});
    PhotonIntegrals const off(plain_card("11").set("phys.continuation", "off"), rows, {.rel_error = 3e-4});
    for (std::size_t i = 0; i < rows.size(); ++i) {
        double const share = 1 - off.hard[i] / on.hard[i];
        EXPECT_NEAR(off.tail_outside[i], share, 0.1 * share + 1e-3) << i;
        EXPECT_EQ(off.flags[i], i < 4 ? FLAG_TAIL_OUTSIDE_MODEL : 0U) << i;
        EXPECT_NEAR(on.tail_outside[i], 0, 1e-4) << i;
        EXPECT_EQ(on.flags[i], 0) << i;
    }
    EXPECT_EQ(off.counts.tail_outside, 4U);
}

/// Tables of the built-in model that end around one point.
class TailOutsideATable : public testing::Test {
protected:
    /// The estimate must be within `factor` of the share that the table really loses.
    void expect_flagged(TableNodes const& nodes, double factor) const {
        PhotonIntegrals const model(card_, rows_),
            table(with_own_table(card_, nodes, folder_ / "t.csv"), rows_);
        EXPECT_EQ(model.flags[0], 0);
        EXPECT_EQ(table.flags[0], FLAG_TAIL_OUTSIDE_MODEL);
        double const share = 1 - table.hard[0] / model.hard[0];
        EXPECT_GT(table.tail_outside[0], share / factor);
        EXPECT_LT(table.tail_outside[0], share * factor);
    }

    /// All that radiation reaches from the point.
    static TableNodes wide_nodes() {
        return {{{0.28, 0.3, 0.36, 0.45, 0.55, 0.67, 0.8, 0.95},
                 {0.45, 0.5, 0.58, 0.66, 0.74, 0.82, 0.9, 0.99},
                 {1, 2, 3, 4, 6, 10, 20},
                 {0, 0.01, 0.04, 0.09, 0.16, 0.25, 0.36, 0.5, 0.7, 1, 1.4, 2, 3}}};
    }

    ScratchFolder folder_;
    Card card_ = plain_card("10.5");
    Rows rows_{{0.3, 0.67669, 0.5, 0.25, 2.618, 0}};
    TableNodes narrow_{{{0.25, 0.3, 0.35}, {0.45, 0.5, 0.55}, {3.5, 4, 4.5}, {0, 0.04, 0.16, 0.36}}};
};

TEST_F(TailOutsideATable, OnNarrowNodes) {
    EXPECT_NEAR(PhotonIntegrals(card_, rows_).factor[0], 1.006, 3e-3);
    expect_flagged(narrow_, 1.3);
}

TEST_F(TailOutsideATable, AtEachEdgeAlone) {
    std::pair<std::size_t, Values> const cut_short[] = {{0, narrow_[0]},
                                                        {1, narrow_[1]},
                                                        {2, {1, 2, 3, 4, 4.5}},
                                                        {3, {0, 0.04, 0.16, 0.27}},
                                                        {3, {0.16, 0.25, 0.36, 0.5, 0.7, 1, 1.4, 2, 3}}};
    for (auto const& [axis, nodes] : cut_short) {
        SCOPED_TRACE(testing::Message() << "axis " << axis << " from " << nodes[0]);
        rows_[0][4] = nodes[0] == 0 ? 0.5 : 2.618;  // where collinear photons raise ph_t, and lower it
        TableNodes all = wide_nodes();
        all.at(axis) = nodes;
        expect_flagged(all, 1.5);
    }
}

TEST_F(TailOutsideATable, IsNotFlaggedIfTheTableHoldsIt) {
    EXPECT_EQ(PhotonIntegrals(with_own_table(card_, wide_nodes(), folder_ / "t.csv"), rows_).flags[0], 0);
}

TEST_F(TailOutsideATable, IsFlaggedEvenIfAllPhotonsAreSoft) {
    card_.set("phys.soft_threshold", "100");
    EXPECT_EQ(PhotonIntegrals(with_own_table(card_, narrow_, folder_ / "t.csv"), rows_).counts.tail_outside,
              1U);
}

}  // namespace
}  // namespace sidis::test
