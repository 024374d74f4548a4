#pragma once

#include <sidis/asymmetry.hpp>

#include "host/base/card/settings.hpp"
#include "kernels/stages/moments.hpp"

namespace sidis::host {

/// Throws InputError if it names none.
Variable const& variable_of(asym::Axis const& axis);

/// Throws InputError for an unknown or repeated variable, edges that do not rise, or too many bins.
void check_axes(std::vector<asym::Axis> const& axes);

/// Every bin, with nothing but its edges.
std::vector<asym::Bin> empty_bins(std::vector<asym::Axis> const& axes);

/// The cuts that one bin amounts to, with angles in radians.
std::vector<std::pair<kernels::VariableId, kernels::Bound>> ranges_of(std::vector<asym::Axis> const& axes,
                                                                      asym::Bin const& bin);

/// The card with its cuts drawn in to the outer edges. Throws InputError if an axis lies outside a cut.
Card narrowed_to_bins(Settings const& settings, std::vector<asym::Axis> const& axes);

/// The axes, where kernels can read them.
class ResidentBinning {
public:
    ResidentBinning(std::vector<asym::Axis> const& axes, std::shared_ptr<kernels::Memory> const& memory);

    kernels::Binning const& view() const { return view_; }

private:
    kernels::Buffer<double> edges_;
    kernels::Binning view_{};
};

}  // namespace sidis::host
