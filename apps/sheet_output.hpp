#pragma once

#include <string>
#include <vector>

#include <sidis/point_table.hpp>

#include "context.hpp"

namespace sidis::app {

struct NumberColumn {
    std::string name;
    std::vector<double> values;
};

/// What is printed of a table of points, in this order. All columns have one length, and distinct names.
struct SheetColumns {
    std::vector<NumberColumn> numbers;
    std::vector<unsigned> flags;
    std::vector<TextColumn> carried;
};

void print_sheet_csv(SheetColumns const& columns, Context& context);
/// An object of columns. It has `warnings` only if there are any, since scripts take every key for a column.
void print_sheet_json(SheetColumns const& columns, Context& context);

}  // namespace sidis::app
