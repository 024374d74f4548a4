#pragma once

#include "kernels/model/model_view.hpp"
#include "kernels/physics/tensor.hpp"
#include "kernels/stages/columns.hpp"

// A cross section takes three launches. The first works out the QED and leaves a query: where the hadrons
// absorb the photon, and the leptonic tensor with every factor in it. `Contract` looks the model up and
// leaves the answer, which the third uses. Apart, they fit a GPU's registers and a CPU's first-level caches.
namespace sidis::kernels {

inline constexpr int most_query_tensors = 2;

enum QueryQuantity : int {
    query_point,                  ///< x, z, Q_sq, ph_t_sq
    query_eta = query_point + 4,  ///< x, y, z
    query_inside_model = query_eta + 3,
    query_tensors,                                           ///< Nine entries each.
    query_answers = query_tensors + 9 * most_query_tensors,  ///< Four parts for each nucleon and tensor.
    query_quantities = query_answers + 4 * 2 * most_query_tensors,
};

/// It skips the entries that the polarisations make zero.
struct Query {
    Columns columns;
    Polarised polarised;
    int nucleons;

    template <class Lane, class Real>
    SIDIS_HD void store_point(Lane const& at, SfPoint<Real> const& point) const {
        at.store(columns[query_point], point.x);
        at.store(columns[query_point + 1], point.z);
        at.store(columns[query_point + 2], point.Q_sq);
        at.store(columns[query_point + 3], point.ph_t_sq);
    }

    template <class Lane, class Real = typename Lane::Real>
    SIDIS_HD SfPoint<Real> load_point(Lane const& at) const {
        return {at.load(columns[query_point]), at.load(columns[query_point + 1]),
                at.load(columns[query_point + 2]), at.load(columns[query_point + 3])};
    }

    template <class Lane, class Real>
    SIDIS_HD void ask(Lane const& at, SfPoint<Real> const& point, Vec3<Real> const& eta) const {
        store_point(at, point);
        if (!polarised.target) return;
        at.store(columns[query_eta], eta.x);
        at.store(columns[query_eta + 1], eta.y);
        at.store(columns[query_eta + 2], eta.z);
    }

    template <class Lane, class Real>
    SIDIS_HD void store_tensor(Lane const& at, int tensor, Tensor<Real> const& L) const {
        each_entry(tensor, L,
                   [&](Reals column, Real const& entry) SIDIS_INLINED { at.store(column, entry); });
    }

    template <class Lane, class Real = typename Lane::Real>
    SIDIS_HD Tensor<Real> load_tensor(Lane const& at, int tensor) const {
        Tensor<Real> L = zero_tensor<Real>();
        each_entry(tensor, L, [&](Reals column, Real& entry) SIDIS_INLINED { entry = at.load(column); });
        return L;
    }

    template <class Lane, class Real>
    SIDIS_HD void store_answer(Lane const& at, int tensor, int nucleon, Parts<Real> const& parts) const {
        each_part(tensor, nucleon, parts,
                  [&](Reals column, Real const& part) SIDIS_INLINED { at.store(column, part); });
    }

    /// Nucleon 0 is the proton of a target that has both.
    template <class Lane, class Real = typename Lane::Real>
    SIDIS_HD Parts<Real> answer(Lane const& at, int tensor, int nucleon) const {
        Parts<Real> parts{0.0, 0.0, 0.0, 0.0};
        each_part(tensor, nucleon, parts,
                  [&](Reals column, Real& part) SIDIS_INLINED { part = at.load(column); });
        return parts;
    }

    template <class Lane, class Real = typename Lane::Real>
    SIDIS_HD Parts<Real> answer(Lane const& at, int tensor) const {
        return nucleons > 1 ? answer(at, tensor, 0) + answer(at, tensor, 1) : answer(at, tensor, 0);
    }

    template <class Lane>
    SIDIS_HD Mask<typename Lane::Real> inside_model(Lane const& at) const {
        return at.load(columns[query_inside_model]) > 0;
    }

private:
    template <class AnyTensor, class Visit>
    SIDIS_HD void each_entry(int tensor, AnyTensor& L, Visit const& visit) const {
        int const first = query_tensors + 9 * tensor;
        visit(columns[first], L.m00);
        visit(columns[first + 1], L.m01);
        visit(columns[first + 2], L.m11);
        visit(columns[first + 3], L.m22);
        if (polarised.beam) visit(columns[first + 4], L.v2);
        if (!polarised.target) return;
        visit(columns[first + 5], L.m02);
        visit(columns[first + 6], L.m12);
        if (!polarised.beam) return;
        visit(columns[first + 7], L.v0);
        visit(columns[first + 8], L.v1);
    }

    template <class AnyParts, class Visit>
    SIDIS_HD void each_part(int tensor, int nucleon, AnyParts& parts, Visit const& visit) const {
        int const first = query_answers + 4 * (2 * tensor + nucleon);
        visit(columns[first], parts.uu);
        if (polarised.target) visit(columns[first + 1], parts.up);
        if (polarised.beam) visit(columns[first + 2], parts.lu);
        if (polarised.beam && polarised.target) visit(columns[first + 3], parts.lp);
    }
};

/// Answers a query. Its tensors share one look-up of the model.
struct Contract {
    DeviceSpan<ModelView const> model;
    Query query;
    int tensors;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Columns const& in = query.columns;
        Polarised const polarised = query.polarised;
        SIDIS_ROLLED
        for (int nucleon = 0; nucleon < query.nucleons; ++nucleon) {
            Sf<Real> F;
            nucleon_functions<Real>(model[0], nucleon, polarised, query.load_point(at), F);
            at.store(in[query_inside_model], select(F.inside, Real(1.0), Real(0.0)));
            HadronicTensor<Real> w;
            w.unpolarised = unpolarised_tensor(F);
            if (polarised.target) {
                Vec3<Real> const eta{at.load(in[query_eta]), at.load(in[query_eta + 1]),
                                     at.load(in[query_eta + 2])};
                w.polarised = polarised_tensor(F, eta, polarised.beam);
            }
            SIDIS_ROLLED
            for (int tensor = 0; tensor < tensors; ++tensor) {
                query.store_answer(at, tensor, nucleon,
                                   contract(query.load_tensor(at, tensor), w, polarised));
            }
        }
    }
};

}  // namespace sidis::kernels
