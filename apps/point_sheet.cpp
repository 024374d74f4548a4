#include "point_sheet.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

namespace sidis::app {
namespace {

std::string points_file(Arguments const& arguments) {
    std::string const path = arguments.text("POINTS").value_or("-");
    return path == "-" ? "/dev/stdin" : path;
}

/// Renames only those that must be: born to born_in, a second note to note_2, and one without a name to
/// column.
void give_distinct_names(std::vector<TextColumn>& columns, std::set<std::string> const& reserved) {
    std::set<std::string> taken = reserved;
    std::vector<TextColumn*> clashing;
    for (TextColumn& column : columns) {
        if (column.name.empty() || !taken.insert(column.name).second) clashing.push_back(&column);
    }
    std::map<std::string, int> copies;
    for (TextColumn* const column : clashing) {
        std::string const stem =
            column->name.empty() ? "column" : column->name + (reserved.contains(column->name) ? "_in" : "");
        int& copy = copies.try_emplace(stem, 1).first->second;
        for (column->name = stem; !taken.insert(column->name).second;)
            column->name = fmt::format("{}_{}", stem, ++copy);
    }
}

}  // namespace

PointSheet::PointSheet(Context& context, Card const& card, PointUse use)
    : context_(context), file_(points_file(context.arguments)), points_(read_point_set(file_, card, use)) {
    columns_.flags.resize(rows());
    for (std::string const& warning : points_.warnings) context_.console.warn(warning);
}

batch::In PointSheet::input(std::string const& name) {
    columns_.numbers.push_back({name, std::move(points_.variables.columns.at(name))});
    return columns_.numbers.back().values;
}

batch::Out PointSheet::result(std::string const& name) {
    columns_.numbers.push_back({name, std::vector<double>(rows())});
    return columns_.numbers.back().values;
}

void PointSheet::add_flags(batch::In flags) {
    for (std::size_t row = 0; row < rows(); ++row) columns_.flags[row] |= static_cast<unsigned>(flags[row]);
}

void PointSheet::warn(Flag flag, std::string const& fault, std::string const& remedy) const {
    LineList lines;
    for (std::size_t row = 0; row < rows(); ++row) {
        if ((columns_.flags[row] & flag) != 0) lines.add(points_.variables.lines[row]);
    }
    if (lines.empty()) return;
    context_.console.warn(
        fmt::format("{}: {}: {}.{}{}", file_, fault, lines.text(), remedy.empty() ? "" : " ", remedy));
}

void PointSheet::warn_of_domain() const {
    warn(FLAG_UNPHYSICAL, "outside the phase space, so printed as nan");
    warn(FLAG_OUTSIDE_MODEL, "the structure functions are zero at points that lie outside their domain",
         "Leave those points out, or use a set that covers them.");
}

void PointSheet::print(std::vector<std::string> const& reserved) {
    std::set<std::string> names(reserved.begin(), reserved.end());
    names.insert({"flags", "warnings"});
    for (NumberColumn const& column : columns_.numbers) names.insert(column.name);
    columns_.carried = std::move(points_.others);
    give_distinct_names(columns_.carried, names);
    (context_.json() ? print_sheet_json : print_sheet_csv)(columns_, context_);
}

}  // namespace sidis::app
