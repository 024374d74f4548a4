#pragma once

#include <string_view>

#include "host/base/text/units.hpp"

namespace sidis::host {

/// A kinematic variable, by the names that cuts, bins and tables of points know it.
struct Variable {
    /// How it follows from its base.
    enum class Form { itself, root, pseudorapidity };

    std::string_view name;
    std::string_view aliases;  ///< Between spaces.
    Quantity quantity = Quantity::number;
    Form form = Form::itself;
    std::string_view other_base{};

    /// The variable that the kernels use in its place: ph_t_sq for ph_t, and x for x.
    std::string_view base() const { return form == Form::itself ? name : other_base; }
    bool is_polar_angle() const { return name.starts_with("lab.theta"); }
};

/// For messages to those who have a pseudorapidity.
inline constexpr std::string_view THETA_FROM_ETA =
    "theta = 2 atan(exp(-eta)) in degrees: eta from -3.5 to 3.5 is theta from 3.46 to 176.54";

/// By its name or an alias, or null. The exact spelling wins over another letter case.
Variable const* find_variable(std::string_view name);

}  // namespace sidis::host
