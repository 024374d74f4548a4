// The table of variables. Each row works as cut.NAME, in --bin and in file.columns, and is in `help`.
//
// VARIABLE(id, name, aliases, kind, depends, meaning, formula)
//     The formula takes `e`, a Measured, or a Radiated if it depends on the photon (observed.hpp). That of a
//     polar angle gives the momentum across and along the axis, and that of an azimuth may give any turn.
// FORM(id, name, aliases, kind, form, base, meaning)
//     Another form of an earlier row. A cut on it becomes a cut on that row, and so a limit of the same maps.
//
// variable_id.hpp explains the kinds, the forms and what a row can depend on. Reference K7.

VARIABLE(x, "x", "xB x_B xBj x_Bj", share, on_lepton, "Bjorken x.", e.v.x)
VARIABLE(y, "y", "", share, on_lepton, "Inelasticity.", e.v.y)
VARIABLE(z, "z", "z_h zh", share, on_lepton, "The hadron's share of the energy transfer.", e.v.z)

VARIABLE(Q_sq, "Q_sq", "Q2 Q^2 Q\u00B2 Qsq", energy_sq, on_lepton, "Virtuality, -q^2.", e.kin.lepton.Q_sq)
FORM(Q, "Q", "", energy, root, Q_sq, "The root of Q_sq.")
VARIABLE(W_sq, "W_sq", "W2 W^2 W\u00B2 Wsq", energy_sq, on_lepton, "(p + q)^2.", e.kin.lepton.W_sq)
FORM(W, "W", "", energy, root, W_sq, "The mass of all hadrons together, the root of W_sq.")

VARIABLE(ph_t_sq, "ph_t_sq", "P_hT^2 P_hT2 PhT2 PhT^2 ph_t2 pT2 pT^2 pT\u00B2 pT_sq p_T2 p_T^2", energy_sq, on_lepton,
         "The hadron's squared momentum transverse to q.", e.v.ph_t_sq)
FORM(ph_t, "ph_t", "pT P_hT PhT p_T Ph_perp Phperp P_hperp", energy, root, ph_t_sq,
     "The hadron's momentum transverse to q.")
VARIABLE(mx_sq, "mx_sq", "Mx2 Mx^2 M_X2 M_X^2 MM2", energy_sq, on_hadron, "Squared missing mass, (p + q - p_h)^2.",
         e.kin.hadron.mx_sq)
FORM(mx, "mx", "M_X MM missing_mass W_prime Wp", energy, root, mx_sq, "Missing mass.")

VARIABLE(t, "t", "", signed_energy_sq, on_hadron, "(q - p_h)^2, signed.", momentum_transfer_sq(e.setup, e.kin))
VARIABLE(x_F, "x_F", "xF", signed_number, on_hadron,
         "Feynman x: 2/W times the hadron's momentum along q, in the rest frame of p + q.", feynman_x(e.setup, e.kin))
VARIABLE(r, "r", "", ratio, on_hadron | on_phi_h, "(k2.p_h)/(k1.p_h).",
         twice_hadron_dot(e.kin, e.kin.lepton.k2) / twice_hadron_dot(e.kin, e.kin.lepton.k1))
VARIABLE(qt_to_Q, "qt_to_Q", "qT/Q qT_Q qT_over_Q", ratio, on_hadron, "p_hT/(z Q).",
         e.kin.hadron.ht / (e.kin.hadron.z * e.kin.lepton.Q))

VARIABLE(phi_h, "phi_h", "phih", azimuth, on_phi_h, "The hadron's Trento azimuth.", e.v.phi_h)
VARIABLE(phi_S, "phi_S", "phiS", azimuth, on_phi,
         "The Trento azimuth of setup.target_pol, or of +y if the target is unpolarised.",
         spin_azimuth_at(e.setup, e.kin.lepton, e.v.phi))
VARIABLE(phi, "phi", "", azimuth, on_phi, "The scattered lepton's azimuth about the beam, from +y towards +x.", e.v.phi)

VARIABLE(mom_q, "lab.mom_q", "lab.p_q", energy, on_lepton, "Lab momentum of q.",
         lab_virtual_photon(e.setup, e.kin.lepton).momentum())
VARIABLE(theta_q, "lab.theta_q", "", polar, on_lepton, "Lab polar angle of q.",
         lab_virtual_photon(e.setup, e.kin.lepton).polar())
FORM(eta_q, "lab.eta_q", "", signed_number, pseudorapidity, theta_q, "Lab pseudorapidity of q.")

VARIABLE(mom_k2, "lab.mom_k2", "lab.p_k2 lab.mom_e lab.p_e lab.mom_l lab.mom_mu lab.mom_lepton", energy, on_lepton,
         "Lab momentum of the scattered lepton.", lab_scattered_lepton(e.setup, e.kin.lepton).momentum())
VARIABLE(theta_k2, "lab.theta_k2", "lab.theta_e lab.theta_l lab.theta_mu lab.theta_lepton", polar, on_lepton,
         "Lab polar angle of the scattered lepton.", lab_scattered_lepton(e.setup, e.kin.lepton).polar())
FORM(eta_k2, "lab.eta_k2", "lab.eta_e lab.eta_l lab.eta_mu lab.eta_lepton", signed_number, pseudorapidity, theta_k2,
     "Lab pseudorapidity of the scattered lepton.")
FORM(phi_k2, "lab.phi_k2", "lab.phi_e", azimuth, same, phi, "Lab azimuth of the scattered lepton, which is phi.")

VARIABLE(mom_h, "lab.mom_h", "lab.p_h lab.mom_pi lab.p_pi lab.mom_hadron", energy, on_hadron | on_phi_h_in_collider,
         "Lab momentum of the hadron.", lab_hadron(e.setup, e.kin).momentum())
VARIABLE(theta_h, "lab.theta_h", "lab.theta_pi lab.theta_hadron", polar, on_hadron | on_phi_h,
         "Lab polar angle of the hadron.", lab_hadron(e.setup, e.kin).polar())
FORM(eta_h, "lab.eta_h", "lab.eta_pi lab.eta_hadron", signed_number, pseudorapidity, theta_h,
     "Lab pseudorapidity of the hadron.")
VARIABLE(lab_phi_h, "lab.phi_h", "lab.phi_pi lab.phi_hadron", azimuth, on_hadron | on_phi_h | on_phi,
         "Lab azimuth of the hadron, counted as phi is.", e.v.phi - lab_hadron(e.setup, e.kin).lag())

VARIABLE(k_0_bar, "k_0_bar", "", energy, on_photon, "Photon energy in the rest frame of p + q - p_h.",
         e.R / R_per_energy(e.setup, e.kin.hadron, e.k))
VARIABLE(tau, "tau", "", signed_number, on_photon, "Of the photon: (k.q)/(k.p).", e.k.tau)
VARIABLE(phi_k, "phi_k", "phik", azimuth, on_photon, "The photon's azimuth about q.", e.phi_k)
VARIABLE(R, "R", "", energy_sq, on_photon, "Of the photon: 2 k.p.", e.R)
VARIABLE(mom_k, "lab.mom_k", "lab.p_k lab.mom_gamma lab.mom_photon", energy, on_photon, "Lab momentum of the photon.",
         lab_photon(e.setup, e.kin.lepton, e.k, e.R).momentum())
VARIABLE(theta_k, "lab.theta_k", "lab.theta_gamma lab.theta_photon", polar, on_photon, "Lab polar angle of the photon.",
         lab_photon(e.setup, e.kin.lepton, e.k, e.R).polar())
FORM(eta_k, "lab.eta_k", "lab.eta_gamma lab.eta_photon", signed_number, pseudorapidity, theta_k,
     "Lab pseudorapidity of the photon.")

#undef VARIABLE
#undef FORM
