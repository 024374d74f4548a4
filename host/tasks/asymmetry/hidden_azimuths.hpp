#pragma once

#include <string>
#include <vector>

#include <sidis/asymmetry.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// A cut or an axis of bins that can hide some values of phi_h or phi.
struct AzimuthalLimit {
    Variable const& variable;
    bool is_axis;

    bool hides_phi_h() const;
    bool hides_phi() const { return (variable.depends() & kernels::on_phi) != 0; }
};

std::vector<AzimuthalLimit> azimuthal_limits(Settings const& settings, std::vector<asym::Axis> const& axes);
/// "cut.lab.theta_h, --bin phi_h"
std::string names_of(std::vector<AzimuthalLimit> const& limits);
/// Why a fit to events cannot correct for these cuts and bins, or nothing if it can.
std::string what_no_fit_undoes(Settings const& settings, std::vector<asym::Axis> const& axes);

}  // namespace sidis::host
