#pragma once

#include "kernels/model/model_view.hpp"
#include "kernels/physics/tensor.hpp"
#include "kernels/stages/columns.hpp"

// A cross section takes three launches. The first works out the QED and leaves a query: where the hadrons
// absorb the photon, and the leptonic tensor with every factor in it. `Contract` looks the model up and
// leaves the answer, which the third uses. Apart, they fit a GPU's registers and a CPU's first-level caches.
namespace sidis::kernels {

/// It skips the entries that the polarisations make zero.
struct Query {
    Columns columns;
    Polarised polarised;
    int nucleons;

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void ask(Lane const& at, SfPoint<Real> const& point, Vec3<Real> const& eta) const {
        store_look_up(at, columns, point);
        if (polarised.target) store_eta(at, columns, eta);
    }

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void store_tensor(Lane const& at, int tensor, Tensor<Real> const& L) const {
        each_entry(tensor, L,
                   [&](Reals column, Real const& entry) SIDIS_INLINED { at.store(column, entry); });
    }

    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD Tensor<Real> load_tensor(Lane const& at, int tensor) const {
        Tensor<Real> L = zero_tensor<Real>();
        each_entry(tensor, L, [&](Reals column, Real& entry) SIDIS_INLINED { entry = at.load(column); });
        return L;
    }

    template <PointLane Lane, RealNumber Real>
    SIDIS_HD void store_answer(Lane const& at, int tensor, int nucleon, Parts<Real> const& parts) const {
        each_part(tensor, nucleon, parts,
                  [&](Reals column, Real const& part) SIDIS_INLINED { at.store(column, part); });
    }

    /// Nucleon 0 is the proton of a target that has both.
    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD Parts<Real> answer(Lane const& at, int tensor, int nucleon) const {
        Parts<Real> parts{0.0, 0.0, 0.0, 0.0};
        each_part(tensor, nucleon, parts,
                  [&](Reals column, Real& part) SIDIS_INLINED { part = at.load(column); });
        return parts;
    }

    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD Parts<Real> answer(Lane const& at, int tensor) const {
        return nucleons > 1 ? answer(at, tensor, 0) + answer(at, tensor, 1) : answer(at, tensor, 0);
    }

    template <PointLane Lane>
    SIDIS_HD Mask<typename Lane::Real> inside_model(Lane const& at) const {
        return at.load(columns[col_inside_model]) > 0;
    }

private:
    template <class AnyTensor, class Visit>
    SIDIS_HD void each_entry(int tensor, AnyTensor& L, Visit const& visit) const {
        int const first = 9 * tensor;
        visit(columns(col_tensors, first), L.m00);
        visit(columns(col_tensors, first + 1), L.m01);
        visit(columns(col_tensors, first + 2), L.m11);
        visit(columns(col_tensors, first + 3), L.m22);
        if (polarised.beam) visit(columns(col_tensors, first + 4), L.v2);
        if (!polarised.target) return;
        visit(columns(col_tensors, first + 5), L.m02);
        visit(columns(col_tensors, first + 6), L.m12);
        if (!polarised.beam) return;
        visit(columns(col_tensors, first + 7), L.v0);
        visit(columns(col_tensors, first + 8), L.v1);
    }

    template <class AnyParts, class Visit>
    SIDIS_HD void each_part(int tensor, int nucleon, AnyParts& parts, Visit const& visit) const {
        int const first = 4 * (2 * tensor + nucleon);
        visit(columns(col_answers, first), parts.uu);
        if (polarised.target) visit(columns(col_answers, first + 1), parts.up);
        if (polarised.beam) visit(columns(col_answers, first + 2), parts.lu);
        if (polarised.beam && polarised.target) visit(columns(col_answers, first + 3), parts.lp);
    }
};

/// Answers a query. Its tensors share one look-up of the model.
struct Contract {
    DeviceSpan<ModelView const> model;
    ModelKind kind;
    Query query;
    int tensors;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        answer(at, kind);
    }

    template <PointLane Lane>
    SIDIS_HD void answer(Lane const& at, ModelKind known) const {
        using Real = typename Lane::Real;
        SIDIS_EXPECT(tensors <= most_query_tensors && query.nucleons <= 2);
        Columns const& in = query.columns;
        Polarised const polarised = query.polarised;
        SIDIS_ROLLED
        for (int nucleon = 0; nucleon < query.nucleons; ++nucleon) {
            Sf<Real> F;
            nucleon_functions<Real>(model[0], known, nucleon, polarised, load_look_up(at, in), F);
            at.store(in[col_inside_model], select(F.inside, Real(1.0), Real(0.0)));
            HadronicTensor<Real> w;
            w.unpolarised = unpolarised_tensor(F);
            if (polarised.target) w.polarised = polarised_tensor(F, load_eta(at, in), polarised.beam);
            SIDIS_ROLLED
            for (int tensor = 0; tensor < tensors; ++tensor) {
                query.store_answer(at, tensor, nucleon,
                                   contract(query.load_tensor(at, tensor), w, polarised));
            }
        }
    }
};

/// The same for one kind of model, which takes fewer of a GPU's registers.
template <ModelKind only>
struct ContractFor : Contract {
    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        answer(at, only);
    }
};

}  // namespace sidis::kernels
