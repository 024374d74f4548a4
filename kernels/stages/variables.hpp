#pragma once

#include "kernels/stages/columns.hpp"

namespace sidis::kernels {

/// Some rows of the table of variables.
struct VariableList {
    int count;
    unsigned depends;  ///< The sum of their Dependence.
    WantedVariable variables[variable_count];
};

/// Fills col_variables.
struct StoreVariables {
    Setup setup;
    VariableList list;
    Columns events;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        StoredPoint<Real> const point = load_stored_point(at, events);
        Observer<Real> const observer(setup, point, list.depends);
        SIDIS_ROLLED
        for (int i = 0; i < list.count; ++i)
            at.store(events(col_variables, i), observer.value_of(list.variables[i]));
    }
};

}  // namespace sidis::kernels
