#pragma once

#include <string>
#include <vector>

#include <sidis/point_set.hpp>

#include "host/tasks/points/lepton_point.hpp"
#include "host/tasks/points/point_columns.hpp"

namespace sidis::host {

/// What a card and a command ask of a table.
struct PointNeeds {
    PointUse use;
    LeptonBeam beam;
    bool transverse_spin;         ///< Without it nothing depends on phi.
    bool exclusive_tail = false;  ///< It needs the photon's direction, but no R.

    /// The variables to deliver, but for the photon's.
    std::vector<std::string> variables() const;
};

/// Which columns of a header the points are read from.
struct PointPlan {
    PointPlan(CsvCells const& names, PointNeeds const& needs);

    PointColumns columns;
    /// One for each variable that is read, starting with the two of `pair`.
    std::vector<PointColumn> sources;
    LeptonPair pair{};
    std::vector<std::string> missing;
    bool photon_in_part = false;
};

/// The header of decoded text. Throws InputError, with advice, if no line has what is needed.
CsvHeader find_point_header(std::string_view text, PointNeeds const& needs, std::string const& name);

}  // namespace sidis::host
