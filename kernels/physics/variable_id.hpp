#pragma once

// The words of variable_table.inc, and a number for each of its rows.
namespace sidis::kernels {

enum VariableId : int {
#define VARIABLE(id, ...) var_##id,
#define FORM(id, ...) var_##id,
#include "kernels/physics/variable_table.inc"
    variable_count
};

/// A variable's unit and range. Kernels hold angles in radians.
enum class VariableKind {
    share,  ///< From 0 to 1.
    ratio,  ///< From 0 up, as are `energy` and `energy_sq`.
    signed_number,
    energy,
    energy_sq,
    signed_energy_sq,
    polar,
    azimuth,
};

/// How a variable follows from its base.
enum class VariableForm { same, root, pseudorapidity };

/// What a formula needs, and which azimuths a cut on it can hide.
enum Dependence : unsigned {
    on_lepton = 0,  ///< The six sampled variables and the LeptonSide, which every formula may use.
    on_hadron = 1,
    on_photon = 2,  ///< It may use the hadron too.
    on_phi_h = 4,
    on_phi_h_in_collider = 8,
    on_phi = 16,
};

inline constexpr VariableKind variable_kinds[] = {
#define VARIABLE(id, name, aliases, kind, ...) VariableKind::kind,
#define FORM(id, name, aliases, kind, ...) VariableKind::kind,
#include "kernels/physics/variable_table.inc"
};

/// How many polar angles come before a row.
constexpr int polar_angles_before(VariableId variable) {
    int count = 0;
    for (int row = 0; row < variable; ++row) count += variable_kinds[row] == VariableKind::polar ? 1 : 0;
    return count;
}

/// A variable to be worked out.
struct WantedVariable {
    VariableId id;
    bool of_photon;
    double turn_start;  ///< An azimuth lies in the turn above this.
};

}  // namespace sidis::kernels
