#include <nlohmann/json.hpp>

#include <sidis/event_file.hpp>
#include <sidis/variables.hpp>

#include "tests/apps/program.hpp"
#include "tests/support/comparison.hpp"

namespace sidis::test {
namespace {

using StoredVariables = Program;

std::map<std::string, std::vector<double>> real_columns_of(std::filesystem::path const& file) {
    std::map<std::string, std::vector<double>> columns;
    EventReader reader(file);
    for (Column const& column : reader.next()->columns) {
        if (auto const* values = std::get_if<std::span<double const>>(&column.values))
            columns[column.name].assign(values->begin(), values->end());
    }
    return columns;
}

TEST_F(StoredVariables, CanBeAddedAndDroppedByConvert) {
    std::string const generate =
        "generate paper.params -n 300 --seed 1 --set phys.sf_set=toy --set 'cut.W=2.5 4' ";
    output(generate + "-o with.h5 --set 'file.columns=Q2 lab.eta_h k_0_bar'");
    output(generate + "-o without.h5");
    output("convert without.h5 added.h5 --set 'file.columns=Q_sq lab.eta_h k_0_bar'");
    output("convert with.h5 dropped.h5 --set file.columns=none");
    auto const with = real_columns_of(path("with.h5")), added = real_columns_of(path("added.h5"));
    for (char const* name : {"Q_sq", "lab.eta_h", "k_0_bar"})
        EXPECT_LT(worst_difference(added.at(name), with.at(name)), 1e-11) << name;
    EXPECT_EQ(real_columns_of(path("dropped.h5")), real_columns_of(path("without.h5")));
    EXPECT_FALSE(EventReader(path("dropped.h5")).card().get("file.columns"));
    EXPECT_TRUE(mentions(run("convert with.h5 text.lund").err, "no place for the columns of file.columns"));
}

TEST_F(StoredVariables, AreAllInTheHelp) {
    auto const listed = nlohmann::json::parse(output("help variables --json"));
    std::string const keys = output("help params");
    for (VariableHelp const& variable : variables()) {
        EXPECT_EQ(listed.at(variable.name).at("meaning"), variable.meaning);
        EXPECT_TRUE(mentions(keys, "cut." + variable.name + "  MIN MAX"));
    }
    EXPECT_TRUE(mentions(output("help xF"), "Feynman x"));
    EXPECT_TRUE(mentions(output("help lab.theta_h"), "degrees (rad in files)"));
}

}  // namespace
}  // namespace sidis::test
