#include "host/base/text/csv_table.hpp"

#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

CsvTable table_of(std::string const& text) { return parse_csv(text, "t.csv", {{"x", "Q_sq"}, {"R"}}); }

TEST(CsvTable, EveryWayOfSavingGivesTheSameNumbers) {
    for (char const* text : {
             "x,Q_sq\n0.5,2\n-0.25,1e3\n",
             "\uFEFFX, q_SQ\r\n+.5, 2\r\n\u22120.25, 1E+03",
             "Q_sq,label,x\n2,\"a, \"\"b\"\"\nc\",0.5\n1000,,-0.25\n",
             "sep=;\nPoints in x, March\n;;\nx;Q_sq;\n0,5;2;\n;;\n-0,25;1000;\n",
             "\"x\",\"Q_sq\"\n\"0,5\",\"2\"\n\"-0,25\",\"1000\"\n",
             "\tx\tQ_sq\n0\t0,5\t2\n1\t-0,25\t1000\n",
             "   x    Q_sq \n  0.5 \t 2  # first\n\n -0.25  1.0D3 \n",
             "# x Q_sq\n0.5 2\n# 9 9\n-0.25 1000\n",
             "# columns: x Q_sq\nx,Q_sq\n0.5,2 # first, really\nx,Q_sq\n-0.25,1000\n",
             "x,Q_sq,remark\n0.5,2,fine\n-0.25,1000\n",
             "x|Q_sq\n0.5|2\n-0.25|1000\n",
         }) {
        SCOPED_TRACE(text);
        CsvTable const table = table_of(text);
        EXPECT_EQ(table.column("x"), (std::vector{0.5, -0.25}));
        EXPECT_EQ(table.column("Q_sq"), (std::vector{2.0, 1000.0}));
        EXPECT_FALSE(table.has("R"));
    }
}

TEST(CsvTable, KnowsEachRowsLine) {
    EXPECT_EQ(table_of("title\nx,Q_sq,note\n1,2,\"two\nlines\"\n\n# no\n3,4\n").lines,
              (std::vector<std::size_t>{3, 7}));
    EXPECT_EQ(table_of("x,Q_sq\n").rows(), 0U);
}

TEST(CsvTable, StopsAtTheFirstRowTooMany) {
    CsvColumns const two_rows{.required = {"x"}, .max_rows = 2};
    EXPECT_EQ(parse_csv("x\n1\n2\n", "t", two_rows).rows(), 2U);
    EXPECT_TRUE(test::mentions(test::refusal_of([&] { parse_csv("x\n1\n2\n3\nbad", "t", two_rows); }),
                               "t:4: more than 2 rows"));
}

TEST(CsvTable, CountsRowsBeforeItReadsAny) {
    auto const refusal = [](char const* text) {
        return test::refusal_of([&] { parse_csv(text, "t", {.required = {"x"}, .max_rows = 2}); });
    };
    EXPECT_TRUE(test::mentions(refusal("x\nbad\n\n-2\n3"), "t:5: more than 2 rows"));
    EXPECT_EQ(refusal("x,n\n\n1,\"a\nb\nc\"\n# 5\nx,n\n,\n2,d\n\n"), "(accepted)");
}

TEST(CsvTable, NamesTheLimitOnColumns) {
    std::string widest = "x,Q_sq";
    for (int i = 2; i < 16384; ++i) widest += ",c";
    EXPECT_EQ(table_of(widest + "\n1,2\n").rows(), 1U);
    for (std::string const& header : {widest + ",c", "title\nc," + widest})
        EXPECT_TRUE(test::mentions(test::refusal_of([&] { table_of(header); }), "more than 16384 columns"));
}

TEST(CsvTable, ExactSpellingWins) { EXPECT_EQ(table_of("r,R,x,Q_sq\n1,2,3,4\n").column("R")[0], 2); }

TEST(CsvTable, NamesTheCauseOfWhatIsDoubtful) {
    for (auto const& [text, cause] : std::initializer_list<std::pair<char const*, char const*>>{
             {"", "t.csv: no header"},
             {"1,2\n", "t.csv: no header"},
             {"x,Q_sq (GeV^2)\n1,2\n", "t.csv:1: the header 'x,Q_sq (GeV^2)' lacks Q_sq"},
             {"x,Q_sq,x\n1,2,3\n", "columns 1 and 3 are both named x"},
             {"x,Q_sq\n0,5,2\n", "decimal commas"},
             {"x;Q_sq\n1;1,000\n", "decimals or thousands"},
             {"x;Q_sq\n0.5;1,25\n", "has a point"},
             {"x,Q_sq\n1,2\n,3\n", "t.csv:3: x is empty"},
             {"x,Q_sq\n1,#N/A\n", "t.csv:2: Q_sq is '#N/A'"},
             {"x,Q_sq\n#DIV/0!,1\n", "t.csv:2: x is '#DIV/0!'"},
             {"x;Q_sq\n#####;1\n", "t.csv:2: x is '#####'"},
             {"x,Q_sq\n1,inf\n", "not a finite number"},
             {"x,Q_sq,w\n1,2,3\n1,2", "t.csv:3: 2 cells"},
             {"n x Q_sq w\n1 2 3\n", "t.csv:2: 3 cells"},
             {"x,Q_sq,note\n1,2,\"open\n3,4,\n", "t.csv:2: a quote is never closed"},
         }) {
        std::string const input = text;
        EXPECT_TRUE(test::mentions(test::refusal_of([&] { table_of(input); }), cause));
    }
    EXPECT_TRUE(
        test::mentions(test::refusal_of([] { table_of("x,Q_sq\n" + std::string(20000, ',')); }), "limit"));
}

}  // namespace
}  // namespace sidis::host
