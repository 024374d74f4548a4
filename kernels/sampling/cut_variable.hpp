#pragma once

#include "kernels/math/bound.hpp"

namespace sidis::kernels {

/// What a `cut.*` key bounds. The photon's variables come last, from `k_0_bar` on.
enum CutVariable : int {
    cut_x,
    cut_y,
    cut_z,
    cut_Q_sq,
    cut_W_sq,
    cut_ph_t_sq,
    cut_mx_sq,
    cut_t,
    cut_r,
    cut_qt_to_Q,
    cut_phi_h,
    cut_phi,
    cut_mom_q,
    cut_mom_k2,
    cut_mom_h,
    cut_theta_q,
    cut_theta_k2,
    cut_theta_h,
    cut_k_0_bar,
    cut_tau,
    cut_phi_k,
    cut_R,
    cut_mom_k,
    cut_theta_k,
    cut_count,
};

}  // namespace sidis::kernels
