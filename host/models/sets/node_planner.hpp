#pragma once

#include <vector>

#include "host/models/sets/sampled_sets.hpp"

namespace sidis::host {

/// The ranges to tabulate. None is empty.
struct TableBox {
    PerSfAxis<sf::Range> whole;
    PerSfAxis<sf::Range> measured;  ///< Inside `whole`.
};

/// The variable a share `u` of the way across a range, on a scale that spreads the cross section evenly
/// enough to probe it, and the slope of that map.
struct ProbePoint {
    double value, slope;
};
ProbePoint probe_point(SfAxis axis, sf::Range const& range, double u);

/// Places nodes by the third derivative of the sets, which decides the error of the interpolation. It is
/// surveyed once, along a few finely sampled lines for each axis.
class NodePlanner {
public:
    NodePlanner(SampledSets const& sets, TableBox const& box, RunOptions const& options);

    /// With about this relative error from each axis where the cross section is large.
    PerSfAxis<GridAxis> axes(double tolerance) const;
    double node_count(double tolerance) const;

private:
    struct Survey {
        std::vector<double> coordinates;  ///< Those of the interpolation.
        std::vector<double> roughness;    ///< The weighted relative third derivative at each.
    };

    Survey survey(SfAxis axis, SampledSets const& sets, RunOptions const& options) const;
    GridAxis plan_axis(SfAxis axis, double tolerance) const;

    TableBox box_;
    PerSfAxis<Survey> surveys_;
};

}  // namespace sidis::host
