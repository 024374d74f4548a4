#pragma once

#include <string>
#include <vector>

#include <sidis/batch.hpp>
#include <sidis/point_set.hpp>

#include "context.hpp"
#include "sheet_output.hpp"

namespace sidis::app {

/// The file POINTS and the results at its rows. Columns are printed in the order they are asked for, then the
/// flags, then the file's other columns. Their spans last as long as the sheet.
class PointSheet {
public:
    PointSheet(Context& context, Card const& card, PointUse use);

    std::size_t rows() const { return points_.variables.lines.size(); }
    bool has(std::string const& name) const { return points_.variables.columns.contains(name); }
    /// Once for each name.
    batch::In input(std::string const& name);
    batch::Out result(std::string const& name);

    /// Adds sums of sidis::Flag to those that the rows have.
    void add_flags(batch::In flags);
    /// If any row has `flag`, warns of `fault`, naming the first lines, and adds `remedy`.
    void warn(Flag flag, std::string const& fault, std::string const& remedy = {}) const;
    /// Of rows outside the phase space or the model.
    void warn_of_domain() const;

    /// Other columns do not keep a name among `reserved`, nor that of a column that is printed. Call it once.
    void print(std::vector<std::string> const& reserved = {});

private:
    Context& context_;
    std::string file_;
    PointSet points_;
    SheetColumns columns_;
};

}  // namespace sidis::app
