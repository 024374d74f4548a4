#include "tests/simulator/instructions/table.hpp"

#include <fmt/format.h>

#include "tests/simulator/text.hpp"

namespace sidis::simulator {

void InstructionTable::add(std::string_view names, std::string_view types, Handler handler) {
    for (auto const name : split(names, " "))
        for (auto const type : split(types, " ")) add(fmt::format("{}.{}", name, type), handler);
}

Handler InstructionTable::find(std::string_view name) const {
    auto const found = rows_.find(name);
    return found == rows_.end() ? nullptr : found->second;
}

Handler find_instruction(std::string_view name) {
    static auto const* const table = [] {
        auto* const rows = new InstructionTable;
        for (auto const add_rows :
             {add_integer_rows, add_bit_rows, add_real_rows, add_comparison_rows, add_conversion_rows,
              add_access_rows, add_collective_rows, add_special_rows})
            add_rows(*rows);
        return rows;
    }();
    return table->find(name);
}

}  // namespace sidis::simulator
