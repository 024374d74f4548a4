#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/base/card/variables.hpp"
#include "host/base/text/csv_header.hpp"

namespace sidis::host {

/// A column whose name is that of a variable, perhaps with a unit: "Q2", "phi_h_deg", "pT (MeV)".
struct PointColumn {
    std::size_t cell;
    std::string_view name;  ///< As written.
    Variable const* variable;
    double unit = 1;  ///< In GeV, GeV^2 or radians.

    /// Whether it holds the variable's base, with no need to convert.
    bool is_plain() const { return unit == 1 && variable->form == Variable::Form::same; }
    /// Both keep the sign, so that a negative root stays outside the phase space.
    double to_base(double written) const;
    double to_written(double base) const;
};

/// The columns of a header that name variables.
class PointColumns {
public:
    explicit PointColumns(CsvCells const& names);

    std::vector<PointColumn> const& all() const { return columns_; }
    /// The column to read the variable `base` from, or null: one of that very name, or else the first.
    PointColumn const* find(std::string_view base) const;

private:
    std::vector<PointColumn> columns_;
};

}  // namespace sidis::host
