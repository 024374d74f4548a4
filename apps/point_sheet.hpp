#pragma once

#include <string>
#include <vector>

#include <sidis/batch.hpp>
#include <sidis/point_table.hpp>

#include "context.hpp"
#include "results.hpp"

namespace sidis::app {

/// The file POINTS and the results at its rows. Columns are printed in the order they are asked for, and
/// their spans last as long as the sheet.
class PointSheet {
public:
    PointSheet(Context& context, std::vector<std::string> const& required,
               std::vector<std::string> const& optional = {});

    std::string const& file() const { return file_; }
    bool has(std::string const& name) const { return table_.columns.contains(name); }
    /// Once for each name.
    batch::In input(std::string const& name);
    batch::Out result(std::string const& name);

    /// Names the lines whose results so far are NaN, and counts those outside the model.
    void warn(batch::Counts const& counts) const;
    void print() const;

private:
    Context& context_;
    std::string file_;
    PointTable table_;
    std::vector<NamedColumn> columns_;
};

}  // namespace sidis::app
