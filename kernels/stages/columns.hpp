#pragma once

#include "kernels/math/one_lane.hpp"
#include "kernels/model/sf.hpp"
#include "kernels/physics/lab_frame.hpp"
#include "kernels/physics/tensor.hpp"
#include "kernels/sampling/channels.hpp"

// Stages hand their results on in columns: one array for each quantity, one entry for each point.
namespace sidis::kernels {

enum Quantity : int {
    // Whole numbers, which events store as integers.
    col_type,
    col_beam_spin,
    col_target_spin,
    col_nucleon,
    col_channel,
    integer_quantities,

    col_event_weight = integer_quantities,
    col_x,
    col_y,
    col_z,
    col_ph_t_sq,
    col_phi_h,
    col_phi,
    col_tau,
    col_phi_k,
    col_R,
    col_vertex,                        ///< x, y, z
    col_coordinates = col_vertex + 3,  ///< One for each axis.
    col_map_jacobian = col_coordinates + axis_count,
    copied_quantities,  ///< Those above go from an accepted trial to its event.

    // Of trials only.
    col_offset = copied_quantities,  ///< From the start of the batch.
    col_cell,
    col_status,
    col_weight,  ///< GeV^-2
    col_proton_weight,
    col_born_weight,
    col_lost_weight,  ///< The estimate of AskLostTail.
    col_jacobian,
    col_acceptance,
    col_parts,                           ///< Of the weight: uu, up, lu, lp.
    col_born_parts = col_parts + 4,      ///< Likewise.
    col_harmonics = col_born_parts + 4,  ///< sin and cos of phi_h, and the spin's lepton-frame x and y.
    trial_quantities = col_harmonics + 4,

    // Of events and of the user's points only.
    col_Q_sq = copied_quantities,
    col_sf,
    col_momenta = col_sf + sf_count,  ///< E, px, py, pz of each Particle.
    col_results = col_momenta,        ///< Laid out by the stage that evaluates the points.
    event_quantities = col_momenta + 4 * particle_count,
};

/// The values of col_status.
inline constexpr double status_good = 0, status_cut = 1, status_outside_model = 2;

template <class T>
struct ColumnsOf {
    DeviceSpan<T> values;
    std::size_t stride;

    SIDIS_HD DeviceSpan<T> operator[](int quantity) const { return values.from(stride * quantity); }
    /// The same columns, from a later point on.
    ColumnsOf from(std::size_t point) const { return {values.from(point), stride}; }
};
using Columns = ColumnsOf<double>;

template <class Lane>
SIDIS_HD Variables<typename Lane::Real> load_variables(Lane const& at, Columns const& columns) {
    return {at.load(columns[col_x]),       at.load(columns[col_y]),     at.load(columns[col_z]),
            at.load(columns[col_ph_t_sq]), at.load(columns[col_phi_h]), at.load(columns[col_phi])};
}

template <class Lane, class Real>
SIDIS_HD void store_variables(Lane const& at, Columns const& columns, Variables<Real> const& v) {
    at.store(columns[col_x], v.x);
    at.store(columns[col_y], v.y);
    at.store(columns[col_z], v.z);
    at.store(columns[col_ph_t_sq], v.ph_t_sq);
    at.store(columns[col_phi_h], v.phi_h);
    at.store(columns[col_phi], v.phi);
}

template <class Lane>
SIDIS_HD Parts<typename Lane::Real> load_parts(Lane const& at, Columns const& columns, int first) {
    return {at.load(columns[first]), at.load(columns[first + 1]), at.load(columns[first + 2]),
            at.load(columns[first + 3])};
}

template <class Lane, class Real>
SIDIS_HD void store_parts(Lane const& at, Columns const& columns, int first, Parts<Real> const& parts) {
    at.store(columns[first], parts.uu);
    at.store(columns[first + 1], parts.up);
    at.store(columns[first + 2], parts.lu);
    at.store(columns[first + 3], parts.lp);
}

template <class Real>
SIDIS_HD Real status_of(Mask<Real> const& valid, Mask<Real> const& inside_model) {
    return select(valid, select(inside_model, Real(status_good), Real(status_outside_model)),
                  Real(status_cut));
}

template <class Real>
SIDIS_HD Mask<Real> is_finite(Real const& value) {
    return abs(value) < 1e300;
}

/// A weight that is not finite is counted, and then taken as zero.
template <class Lane>
SIDIS_HD typename Lane::Real load_weight(Lane const& at, Columns const& trials, int quantity = col_weight) {
    auto const weight = at.load(trials[quantity]);
    return select(is_finite(weight) && at.active(), weight, 0.0);
}

}  // namespace sidis::kernels
