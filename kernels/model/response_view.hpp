#pragma once

#include "kernels/model/response_fits.hpp"
#include "kernels/model/response_table.hpp"
#include "kernels/model/toy.hpp"

namespace sidis::kernels {

/// The last two are MAID's tables as those programs hold them.
enum class ResponseKind : int { toy, builtin, simc, haprad };

struct ResponseNucleon {
    double abundance;     ///< 0 if the target lacks it, or it cannot give the hadron.
    double polarisation;  ///< Per unit polarisation of the target.
    ResonanceFit resonances;
    ResponseTable table;
};

/// A model of exclusive production as plain data.
struct ResponseView {
    ResponseKind kind;
    double M, Mr;                 ///< The nucleon before and after.
    ResponseNucleon nucleons[2];  ///< The proton, then the neutron.
    /// For a neutral pion there are two, and it takes only the mean of their transverse parts.
    int hall_c_count;
    HallCFit hall_c[2];
};

/// Reference E3.
template <RealNumber Real>
SIDIS_HD_CALL void toy_response(double M, ResponsePoint<Real> const& p, Sf<Real>& f) {
    Real const common = 0.05 / (p.W_sq * (1 + p.Q_sq) * square(1 + p.minus_t));
    fill_toy_terms<Real>(common, M / p.W, 0.5 + 0.5 * p.theta.cos, p.Q_sq / (p.Q_sq + 1), p.theta.sin,
                         square(p.theta.sin), f);
}

/// Beyond its nodes it falls as in HAPRAD. Reference E5.
template <RealNumber Real>
SIDIS_HD ResponseContinuation<Real> haprad_continuation(ResponsePoint<Real> const& p, Real const& theta) {
    Real const power_of_W = 0.16 * clamp<Real>(theta * (180 / PI), 50.0, 100.0) - 1.23;
    Real const fall = exp(1.15 * log(min(5 / p.Q_sq, 1.0)) + power_of_W * log(min(2 / p.W, 1.0)));
    return {p.Q_sq, {1e-300, 1e300}, 0, fall};
}

template <RealNumber Real>
SIDIS_HD void add_hall_c_response(ResponseView const& model, ResponsePoint<Real> const& p, Real const& share,
                                  Sf<Real>& f) {
    ResponseContinuation<Real> const continued(p.Q_sq, {0.5, 7}, 1, share);
    SIDIS_ROLLED
    for (int i = 0; i < model.hall_c_count; ++i) {
        UnpolarisedResponse<Real> part = hall_c_response(model.hall_c[i], continued.Q_sq, p);
        if (model.hall_c_count > 1) part = {0.5 * part.T, 0.0, 0.0, 0.0};
        continued.add(part, f);
    }
}

/// MAID in the resonances, and Bosted's fit above them. Reference E4.
template <RealNumber Real>
SIDIS_HD void measured_response(ResponseView const& model, ResponseNucleon const& nucleon,
                                Polarised polarised, ResponsePoint<Real> const& p, Sf<Real>& f) {
    bool const table_alone = model.kind == ResponseKind::haprad;
    Real const high = table_alone ? Real(0.0) : clamp<Real>((p.W - 1.6) * (1 / 0.3), 0.0, 1.0);
    if (any(high < 1)) {
        ResponseContinuation<Real> low(p.Q_sq, {0.2, 5}, 3, 1 - high);
        if (model.kind == ResponseKind::builtin) {
            low.add(resonance_response(nucleon.resonances, low.Q_sq, p), f);
        } else {
            Real const theta = atan2(p.theta.sin, p.theta.cos);
            if (table_alone) low = haprad_continuation(p, theta);
            tabulated_response(nucleon.table, polarised, p, theta, low, f);
        }
    }
    if (any(high > 0)) add_hall_c_response(model, p, high, f);
}

/// One nucleon's part of the target's response functions.
template <RealNumber Real>
SIDIS_HD_CALL void nucleon_response(ResponseView const& model, int nucleon, Polarised polarised,
                                    ResponsePoint<Real> const& p, Sf<Real>& f) {
    ResponseNucleon const& view = model.nucleons[nucleon];
    SIDIS_UNROLL
    for (int i = 0; i < sf_count; ++i) f[i] = 0.0;
    if (view.abundance == 0) return;
    if (model.kind == ResponseKind::toy) {
        toy_response(model.M, p, f);
    } else {
        measured_response(model, view, polarised, p, f);
    }
    SIDIS_UNROLL
    for (int i = 0; i < sf_count; ++i)
        f[i] = f[i] * (needs_target_spin(i) ? view.abundance * view.polarisation : view.abundance);
}

}  // namespace sidis::kernels
