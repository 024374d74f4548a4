#pragma once

#include <sidis/point_set.hpp>

#include "host/base/text/csv_rows.hpp"
#include "host/tasks/points/point_plan.hpp"

namespace sidis::host {

/// A table as it was read: a column of `rows.numbers`, in its base variable, for each of `plan.sources`.
struct ReadPoints {
    PointPlan plan;
    LeptonBeam beam;
    CsvSelection selection;
    CsvRows rows;

    LeptonPoint lepton_point(std::size_t row) const {
        return complete_lepton_point(plan.pair, rows.numbers[0][row], rows.numbers[1][row], beam);
    }
};

/// Of columns that contradict each other, angles in the wrong unit and the like. `name` starts the messages.
Warnings doubts_about(ReadPoints const& points, std::string const& name);

}  // namespace sidis::host
