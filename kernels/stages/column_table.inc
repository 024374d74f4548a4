// The table of columns. Stages hand their results on in columns, with one entry for each point. A store has
// room only for the rows that it was asked for, and no two rows share theirs.
//
// EVENT_COLUMN(id, name, unit, type, members, filler, stored)
//     Goes into event files, in this order, when `stored` holds (event_layout.cpp).
// LABEL(id, name, unit, type, stored, formula)
//     Likewise, with a formula of the `trial` that gives the event, a Labelled (events.hpp). It may read
//     the columns of the fillers `maps` and `weigh`, and those of `flips` and `nuclei` if `stored` implies them.
// WORK_COLUMN(id, members, filler)
//     Stays between the stages.
//
// column_id.hpp explains the types, the members and the fillers.

EVENT_COLUMN(type, "type", "1", integer, one, accept, always)
EVENT_COLUMN(event_weight, "weight", "1", real, one, accept, always)
EVENT_COLUMN(x, "x", "1", real, one, maps, always)
EVENT_COLUMN(y, "y", "1", real, one, maps, always)
EVENT_COLUMN(z, "z", "1", real, one, maps, always)
EVENT_COLUMN(ph_t_sq, "ph_t_sq", "GeV^2", real, one, maps, always)
EVENT_COLUMN(phi_h, "phi_h", "rad", real, one, maps, always)
EVENT_COLUMN(phi, "phi", "rad", real, one, maps, always)
EVENT_COLUMN(tau, "tau", "1", real, one, maps, always)
EVENT_COLUMN(phi_k, "phi_k", "rad", real, one, maps, always)
EVENT_COLUMN(R, "R", "GeV^2", real, one, maps, always)

EVENT_COLUMN(beam_spin, "beam_spin", "1", integer, one, flips, with_flips)
EVENT_COLUMN(target_spin, "target_spin", "1", integer, one, flips, with_flips)
LABEL(nucleon, "nucleon", "PDG code", integer, with_both_nucleons,
      select(trial.uniform < trial[col_proton_weight] / trial[col_weight], Real(2212.0), Real(2112.0)))
LABEL(vx, "vx", "cm", real, with_vertex, trial.vertex.x)
LABEL(vy, "vy", "cm", real, with_vertex, trial.vertex.y)
LABEL(vz, "vz", "cm", real, with_vertex, trial.vertex.z)

EVENT_COLUMN(p, "p", "GeV", real, four_vector, momenta, with_momenta)
EVENT_COLUMN(k1, "k1", "GeV", real, four_vector, momenta, with_momenta)
EVENT_COLUMN(q, "q", "GeV", real, four_vector, momenta, with_momenta)
EVENT_COLUMN(k2, "k2", "GeV", real, four_vector, momenta, with_momenta)
EVENT_COLUMN(ph, "ph", "GeV", real, four_vector, momenta, with_momenta)
EVENT_COLUMN(k, "k", "GeV", real, four_vector, momenta, with_photon)

EVENT_COLUMN(sf, "", "GeV^-2", real, structure_functions, model, with_structure_functions)

EVENT_COLUMN(coordinates, "mc_coord", "1", real, sampling_axes, labels, with_coordinates)
LABEL(map_jacobian, "mc_jac", "GeV^2 or GeV^4", real, with_coordinates, trial[col_jacobian] / trial.grid_jacobian)
LABEL(channel, "mc_channel", "1", integer, with_coordinates, trial.channel)

// Those of file.columns, in its order. They take their names and units from the table of variables.
WORK_COLUMN(variables, variable_count, variables)

// Trials. Weights are in GeV^-2.
WORK_COLUMN(offset, 1, maps)  // from the start of the batch
WORK_COLUMN(cell, 1, maps)
WORK_COLUMN(acceptance, 1, maps)  // the uniform number of the unweighting
WORK_COLUMN(jacobian, 1, maps)
WORK_COLUMN(status, 1, maps)
WORK_COLUMN(weight, 1, weigh)
WORK_COLUMN(proton_weight, 1, nuclei)
WORK_COLUMN(born_weight, 1, born)
WORK_COLUMN(lost_weight, 1, lost_tail)
WORK_COLUMN(parts, 4, parts)  // of the weight: uu, up, lu, lp
WORK_COLUMN(born_parts, 4, parts)
WORK_COLUMN(phi_h_direction, 2, parts)  // sine and cosine
WORK_COLUMN(spin_across_q, 2, parts)    // x and y in the lepton frame
WORK_COLUMN(bin, 1, bins)

// Lists, in the order of the trials or of the events.
WORK_COLUMN(picked_cell, 1, lists)
WORK_COLUMN(ticket, 1, lists)
WORK_COLUMN(listed, 1, lists)

// A query to the model.
WORK_COLUMN(look_up_x, 1, query)
WORK_COLUMN(look_up_z, 1, query)
WORK_COLUMN(look_up_Q_sq, 1, query)
WORK_COLUMN(look_up_ph_t_sq, 1, query)
WORK_COLUMN(look_up_hl, 1, query)  // of the exclusive tail: the hadron's momentum along the absorbed photon
WORK_COLUMN(eta, 3, query)  // the target's spin in the hadron frame
WORK_COLUMN(inside_model, 1, query)
WORK_COLUMN(tensors, 9 * most_query_tensors, query)
WORK_COLUMN(answers, 4 * 2 * most_query_tensors, query)  // four parts for each nucleon and tensor

// The caller's points, as in include/sidis/batch.hpp.
WORK_COLUMN(flags, 1, cross_sections)
WORK_COLUMN(born, 1, cross_sections)
WORK_COLUMN(amm, 1, cross_sections)
WORK_COLUMN(nrad, 1, cross_sections)
WORK_COLUMN(rad, 1, cross_sections)
WORK_COLUMN(rad_f, 1, cross_sections)
WORK_COLUMN(excl, 1, cross_sections)
WORK_COLUMN(born_factor, 1, cross_sections)  // nrad = born_factor born + amm
WORK_COLUMN(eikonal, 1, cross_sections)      // rad_f = rad - eikonal born
WORK_COLUMN(rad_integral, 1, integrals)
WORK_COLUMN(rad_integral_error, 1, integrals)
WORK_COLUMN(rad_f_integral, 1, integrals)
WORK_COLUMN(rad_f_integral_error, 1, integrals)
WORK_COLUMN(excl_integral, 1, integrals)
WORK_COLUMN(excl_integral_error, 1, integrals)
WORK_COLUMN(rc_factor, 1, integrals)
WORK_COLUMN(tail_outside, 1, integrals)
WORK_COLUMN(theta, coefficient_count, coefficients)
WORK_COLUMN(H, coefficient_count, coefficients)
WORK_COLUMN(shifted_x, 1, coefficients)  // where the hadrons absorb the photon, before any continuation
WORK_COLUMN(shifted_Q_sq, 1, coefficients)
WORK_COLUMN(shifted_hl, 1, coefficients)

// Patches of a photon integral.
WORK_COLUMN(patch_corner, 3, patches)
WORK_COLUMN(patch_width, 3, patches)
WORK_COLUMN(node_weight, 1, patches)
WORK_COLUMN(node_subtraction, 1, patches)
WORK_COLUMN(patch_sums, patch_sum_count, patches)

#undef EVENT_COLUMN
#undef LABEL
#undef WORK_COLUMN
