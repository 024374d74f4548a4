#include <nlohmann/json.hpp>
#include <utility>

#include <sidis/typed_input.hpp>

#include "sheet_output.hpp"

namespace sidis::app {
namespace {

/// Nothing for a label such as 007, or a whole number too long for a double.
std::optional<nlohmann::json> cell_as_number(std::string_view cell) {
    if (cell.empty() || cell == "nan" || cell == "NaN") return nlohmann::json(nullptr);
    if (cell.find_first_not_of("0123456789", cell.starts_with('-') ? 1 : 0) == std::string_view::npos) {
        auto const whole = parse_count(cell);
        if (!whole || (cell.starts_with('0') && cell.size() > 1)) return std::nullopt;
        return nlohmann::json(*whole);
    }
    auto const number = parse_number(cell);
    if (!number) return std::nullopt;
    return nlohmann::json(*number);
}

/// Numbers if every cell is one or is missing, and otherwise text.
nlohmann::json carried_values(TextColumn const& column) {
    auto values = nlohmann::json::array();
    for (std::size_t row = 0; row < column.size(); ++row) {
        auto number = cell_as_number(column[row]);
        if (!number) break;
        values.push_back(std::move(*number));
    }
    if (values.size() == column.size()) return values;
    values.clear();
    for (std::size_t row = 0; row < column.size(); ++row) values.push_back(std::string(column[row]));
    return values;
}

}  // namespace

void print_sheet_json(SheetColumns const& columns, Context& context) {
    char opening = '{';
    // A column at a time, which bounds the memory. A path in a warning need not be UTF-8.
    auto const print = [&](std::string const& name, nlohmann::json const& values) {
        context.console.print(std::exchange(opening, ',') + nlohmann::json(name).dump() + ':' +
                              values.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
    };
    for (NumberColumn const& column : columns.numbers) print(column.name, column.values);
    print("flags", columns.flags);
    for (TextColumn const& column : columns.carried) print(column.name, carried_values(column));
    if (!context.console.warnings().empty()) print("warnings", context.console.warnings());
    context.console.print("}\n");
}

}  // namespace sidis::app
