#pragma once

#include "kernels/math/one_lane.hpp"
#include "kernels/physics/tensor.hpp"
#include "kernels/stages/column_id.hpp"

// The columns of column_table.inc, as a stage sees them.
namespace sidis::kernels {

/// The values of col_status.
inline constexpr double status_good = 0, status_cut = 1, status_outside_model = 2;

template <class T>
struct ColumnsOf {
    DeviceSpan<T> values;
    std::size_t stride;
    std::size_t length;  ///< Of each column.
    /// Counted from 1, in strides. 0 for a row that was not asked for.
    std::int16_t places[column_count];

    SIDIS_HD bool has(ColumnId column) const { return places[column] != 0; }
    SIDIS_HD DeviceSpan<T> operator[](ColumnId column) const { return (*this)(column, 0); }
    /// One member of a row.
    SIDIS_HD DeviceSpan<T> operator()(ColumnId column, int member) const {
        SIDIS_EXPECT(has(column) && member >= 0 && member < column_rows[column].members);
        return values.part(stride * (places[column] + (member - 1)), length);
    }

    /// The same columns, from a later point on.
    ColumnsOf from(std::size_t point) const {
        if (values.empty()) return *this;
        SIDIS_EXPECT(point <= length);
        ColumnsOf later = *this;
        later.values = values.from(point);
        later.length -= point;
        return later;
    }
};
using Columns = ColumnsOf<double>;

template <PointLane Lane>
SIDIS_HD Variables<typename Lane::Real> load_variables(Lane const& at, Columns const& columns) {
    return {at.load(columns[col_x]),       at.load(columns[col_y]),     at.load(columns[col_z]),
            at.load(columns[col_ph_t_sq]), at.load(columns[col_phi_h]), at.load(columns[col_phi])};
}

template <PointLane Lane>
SIDIS_HD StoredPoint<typename Lane::Real> load_stored_point(Lane const& at, Columns const& columns) {
    return {load_variables(at, columns), at.load(columns[col_tau]), at.load(columns[col_phi_k]),
            at.load(columns[col_R])};
}

template <PointLane Lane, RealNumber Real>
SIDIS_HD void store_variables(Lane const& at, Columns const& columns, Variables<Real> const& v) {
    at.store(columns[col_x], v.x);
    at.store(columns[col_y], v.y);
    at.store(columns[col_z], v.z);
    at.store(columns[col_ph_t_sq], v.ph_t_sq);
    at.store(columns[col_phi_h], v.phi_h);
    at.store(columns[col_phi], v.phi);
}

template <PointLane Lane>
SIDIS_HD Parts<typename Lane::Real> load_parts(Lane const& at, Columns const& columns, ColumnId row) {
    return {at.load(columns(row, 0)), at.load(columns(row, 1)), at.load(columns(row, 2)),
            at.load(columns(row, 3))};
}

template <PointLane Lane, RealNumber Real>
SIDIS_HD void store_parts(Lane const& at, Columns const& columns, ColumnId row, Parts<Real> const& parts) {
    at.store(columns(row, 0), parts.uu);
    at.store(columns(row, 1), parts.up);
    at.store(columns(row, 2), parts.lu);
    at.store(columns(row, 3), parts.lp);
}

template <PointLane Lane>
SIDIS_HD SfPoint<typename Lane::Real> load_look_up(Lane const& at, Columns const& columns) {
    return {at.load(columns[col_look_up_x]), at.load(columns[col_look_up_z]),
            at.load(columns[col_look_up_Q_sq]), at.load(columns[col_look_up_ph_t_sq])};
}

template <PointLane Lane, RealNumber Real>
SIDIS_HD void store_look_up(Lane const& at, Columns const& columns, SfPoint<Real> const& point) {
    at.store(columns[col_look_up_x], point.x);
    at.store(columns[col_look_up_z], point.z);
    at.store(columns[col_look_up_Q_sq], point.Q_sq);
    at.store(columns[col_look_up_ph_t_sq], point.ph_t_sq);
}

template <PointLane Lane>
SIDIS_HD Vec3<typename Lane::Real> load_eta(Lane const& at, Columns const& columns) {
    return {at.load(columns(col_eta, 0)), at.load(columns(col_eta, 1)), at.load(columns(col_eta, 2))};
}

template <PointLane Lane, RealNumber Real>
SIDIS_HD void store_eta(Lane const& at, Columns const& columns, Vec3<Real> const& eta) {
    at.store(columns(col_eta, 0), eta.x);
    at.store(columns(col_eta, 1), eta.y);
    at.store(columns(col_eta, 2), eta.z);
}

template <RealNumber Real>
SIDIS_HD Real status_of(Mask<Real> const& valid, Mask<Real> const& inside_model) {
    return select(valid, select(inside_model, Real(status_good), Real(status_outside_model)),
                  Real(status_cut));
}

template <RealNumber Real>
SIDIS_HD Mask<Real> is_finite(Real const& value) {
    return abs(value) < 1e300;
}

/// A weight that is not finite is counted, and then taken as zero.
template <PointLane Lane>
SIDIS_HD typename Lane::Real load_weight(Lane const& at, Columns const& trials,
                                         ColumnId column = col_weight) {
    auto const weight = at.load(trials[column]);
    return select(is_finite(weight) && at.active(), weight, 0.0);
}

}  // namespace sidis::kernels
