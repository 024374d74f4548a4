#pragma once

#include <span>
#include <string>
#include <string_view>

#include "host/base/text/units.hpp"
#include "kernels/math/bound.hpp"
#include "kernels/physics/variable_id.hpp"

namespace sidis::host {

/// A row of kernels/physics/variable_table.inc, without its formula.
struct Variable {
    using Kind = kernels::VariableKind;
    using Form = kernels::VariableForm;

    kernels::VariableId id;
    std::string_view name;
    std::string_view aliases;  ///< Between spaces.
    Kind kind;
    std::string_view meaning;
    kernels::VariableId base_id;  ///< Its own, unless it is a form of another.
    Form form = Form::same;
    unsigned own_dependence = 0;

    /// The variable that cuts and points use in its place: ph_t_sq for ph_t, and x for x.
    Variable const& base() const;
    /// A range of this variable as one of its base. Angles are in radians.
    kernels::Bound to_base(kernels::Bound const& range) const;
    /// The sum of its kernels::Dependence.
    unsigned depends() const { return base().own_dependence; }
    bool is_of_photon() const { return (depends() & kernels::on_photon) != 0; }

    Quantity quantity() const;
    /// In event files.
    std::string_view stored_unit() const;
    /// In cards and bins; empty for a pure number.
    std::string_view typed_unit() const;
    /// Between that unit and the stored one.
    double from_typed(double value) const;
    double to_typed(double value) const;
    bool can_be_negative() const;
    /// "cut.lab.theta_h"
    std::string cut_key() const { return "cut." + std::string(name); }
};

/// In the order of kernels::VariableId.
std::span<Variable const> variable_table();
inline Variable const& variable_of(kernels::VariableId id) { return variable_table()[id]; }

/// By its name or an alias, or null. The exact spelling wins over another letter case.
Variable const* find_variable(std::string_view name);
/// A sentence, after a space, on what the author of an unknown name meant, and one on where to find the
/// names.
std::string advice_on_variable(std::string_view name);
/// The key of the cut on the pseudorapidity that goes with a polar angle.
std::string eta_key(Variable const& polar_angle);

}  // namespace sidis::host
