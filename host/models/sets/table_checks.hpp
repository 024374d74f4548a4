#pragma once

#include <vector>

#include "host/models/grids/host_table.hpp"
#include "host/models/sets/model.hpp"

namespace sidis::host {

/// Warns of functions that do not vanish at ph_t = 0, though their terms depend on phi_h, which has no
/// meaning there. `tables` are those of the nucleons of `view`, and `cited` starts the message.
void warn_of_azimuth_at_zero(std::vector<HostTable<4>> const& tables, kernels::ModelView const& view,
                             kernels::Polarised polarised, std::string const& cited,
                             RunOptions const& options);

}  // namespace sidis::host
