#pragma once

#include <optional>
#include <vector>

#include <sidis/options.hpp>

#include "host/base/card/settings.hpp"
#include "host/models/prokudin/evolved_grids.hpp"
#include "host/models/sets/lhapdf_coverage.hpp"

namespace sidis::host {

/// The collinear functions of the set `prokudin`, each from the source that the card chooses for it.
struct CollinearGrids {
    FlavourGrid f1;
    std::optional<SpinGrids> spin;
    std::vector<FlavourGrid> D1;  ///< For each of the hadron's charged_parts.
    std::vector<LhapdfCoverage> lhapdf_sets;
};

/// Throws InputError.
CollinearGrids choose_collinear_grids(Settings const& settings, bool with_spin, RunOptions const& options);

}  // namespace sidis::host
