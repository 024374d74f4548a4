#pragma once

#include <string>
#include <vector>

#include "host/base/card/settings.hpp"
#include "kernels/stages/variables.hpp"

namespace sidis::host {

/// A column of an event file: one member of a row of the table of columns.
struct EventColumn {
    std::string name, unit;
    kernels::ColumnId row;
    int member = 0;

    bool is_integer() const { return kernels::column_rows[row].type == kernels::ColumnType::integer; }
    kernels::Filler filler() const { return kernels::column_rows[row].filler; }
};

using EventLayout = std::vector<EventColumn>;

/// The columns that the settings ask for.
EventLayout event_layout(Settings const& settings, bool has_both_nucleons);
/// All of the four-momenta, in the order of kernels::LabMomenta.
EventLayout momentum_layout();

/// The variables of `file.columns` that no row of the table of columns holds: the members of col_variables.
kernels::VariableList stored_variables(Settings const& settings);
/// Whether a column of an event file is such a variable.
bool is_stored_variable(std::string_view column);

/// An azimuth will lie in the turn above `turn_start`.
void add_variable(kernels::VariableList& list, Variable const& variable, double turn_start);

}  // namespace sidis::host
