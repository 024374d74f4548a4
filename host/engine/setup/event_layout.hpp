#pragma once

#include <string>
#include <vector>

#include "host/base/card/settings.hpp"
#include "kernels/stages/columns.hpp"

namespace sidis::host {

struct EventColumn {
    std::string name, unit;
    int quantity;  ///< A kernels::Quantity.

    bool is_integer() const { return quantity < kernels::integer_quantities; }
};

using EventLayout = std::vector<EventColumn>;

/// The columns that the settings ask for.
EventLayout event_layout(Settings const& settings, bool has_both_nucleons);
EventLayout momentum_layout(bool with_photon);

bool has_quantity(EventLayout const& layout, int quantity);

}  // namespace sidis::host
