#pragma once

#include "kernels/model/gaussian.hpp"
#include "kernels/model/toy.hpp"

namespace sidis::kernels {

/// `gaussian_separate` is the same model as `gaussian`, from the other tables of CollinearModel.
enum class ModelKind : int { gaussian, gaussian_separate, toy, ones, tabulated };
inline constexpr int model_kinds = static_cast<int>(ModelKind::tabulated) + 1;

/// The plane and the place in the row of a tabulated function. Each plane is one stage of `is_computed`.
SIDIS_HD constexpr int tabulated_slot(int index) {
    if (index == sf::F_LU_sin_phih) return sf::F_UL_sin_phih;
    if (index < sf::F_UL_sin_phih) return index;
    return index < sf::F_LL ? row_width + index - sf::F_UL_sin_phih : 2 * row_width + index - sf::F_LL;
}
inline constexpr int tabulated_planes = 3;

/// One kind of nucleon in the target.
struct NucleonView {
    bool neutron;
    /// Multiplies each function: the nucleon's abundance and polarisation, and the card's filters.
    double factor[sf_count];
    Table<4> table;  ///< For ModelKind::tabulated: x, Q^2, z, ph_t_sq.
};

/// A structure-function set as plain data. The target is the sum of its nucleons, the proton first.
struct ModelView {
    ModelKind kind;
    int nucleon_count;
    NucleonView nucleons[2];
    GaussianWidths widths;
    CollinearModel collinear;
};

template <RealNumber Real>
SIDIS_HD_CALL void tabulated_functions(Table<4> const& table, Polarised polarised, SfPoint<Real> const& at,
                                       Sf<Real>& F) {
    Place<Real, 4> place;
    place.locate(0, table.axes[0], at.x);
    place.locate(1, table.axes[1], at.Q_sq);
    place.locate(2, table.axes[2], at.z);
    place.locate(3, table.axes[3], at.ph_t_sq);
    F.inside = place.inside;
    int const planes = !polarised.target ? 1 : polarised.beam ? 3 : 2;
    SIDIS_ROLLED
    for (int plane = 0; plane < planes; ++plane) {
        Row<Real> row;
        place.read(table, plane, row);
        SIDIS_UNROLL
        for (int i = 0; i < sf_count; ++i) {
            if (tabulated_slot(i) / row_width == plane) F[i] = row[tabulated_slot(i) % row_width];
        }
    }
}

/// One nucleon's part of the target's functions. They are exactly zero outside the model's domain.
/// `kind` is the model's. Where it is a constant, a GPU's code holds no other kind.
template <RealNumber Real>
SIDIS_HD_CALL void nucleon_functions(ModelView const& model, ModelKind kind, int nucleon, Polarised polarised,
                                     SfPoint<Real> const& at, Sf<Real>& F) {
    NucleonView const& view = model.nucleons[nucleon];
    F.inside = Mask<Real>(true);
    switch (kind) {
        case ModelKind::gaussian:
        case ModelKind::gaussian_separate: {
            Collinear<Real> collinear;
            if (kind == ModelKind::gaussian) {
                read_fused(model.collinear, polarised, at, collinear);
            } else {
                read_separate(model.collinear, polarised, at, collinear);
            }
            gaussian_functions(model.widths, collinear, view.neutron, polarised, at, F);
            F.inside = collinear.inside;
            break;
        }
        case ModelKind::toy: toy_functions(at, F); break;
        case ModelKind::ones:
            SIDIS_UNROLL
            for (int i = 0; i < sf_count; ++i) F[i] = 1.0;
            break;
        case ModelKind::tabulated: tabulated_functions(view.table, polarised, at, F); break;
    }
    SIDIS_UNROLL
    for (int i = 0; i < sf_count; ++i) {
        if (is_computed(i, polarised)) F[i] = select(F.inside, F[i] * view.factor[i], 0.0);
    }
}

/// All 18 functions of the whole target.
template <RealNumber Real>
SIDIS_HD Sf<Real> target_functions(ModelView const& model, SfPoint<Real> const& at) {
    Sf<Real> sum;
    SIDIS_UNROLL
    for (int i = 0; i < sf_count; ++i) sum[i] = 0.0;
    SIDIS_ROLLED
    for (int nucleon = 0; nucleon < model.nucleon_count; ++nucleon) {
        Sf<Real> part;
        nucleon_functions(model, model.kind, nucleon, {true, true}, at, part);
        sum.inside = part.inside;
        SIDIS_UNROLL
        for (int i = 0; i < sf_count; ++i) sum[i] = sum[i] + part[i];
    }
    return sum;
}

}  // namespace sidis::kernels
