#pragma once

#include "kernels/sampling/vegas.hpp"
#include "kernels/stages/columns.hpp"

// From weighed trials to events.
namespace sidis::kernels {

struct AcceptanceRule {
    double unit;  ///< The w, in GeV^-2, of an event of weight 1.
    bool unweight;
    bool keep_negative;
    double least_weight;  ///< Of weighted events: smaller ones are raised to it or dropped.
};

/// A trial's slot in the columns and its number of events, as one number.
struct Ticket {
    static constexpr double slots = 0x1p28;

    template <class Real>
    SIDIS_HD static Real of(Real const& slot, Real const& copies) {
        return slot + copies * slots;
    }
    SIDIS_HD static std::int64_t copies(double ticket) {
        return static_cast<std::int64_t>(ticket * (1 / slots));
    }
    SIDIS_HD static double slot(double ticket) {
        return ticket - static_cast<double>(copies(ticket)) * slots;
    }
};

/// Decides how many events each trial gives. An overweight gives copies, so no w_max causes a bias. Reference
/// S8.
struct Accept {
    /// Bounds the memory that one freak weight can take.
    static constexpr double most_copies = 65536;

    AcceptanceRule rule;
    Columns trials;
    double type;
    double first_slot;  ///< Of this channel's trials in the columns.
    Reals tickets;      ///< In the order of the trials.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const w = load_weight(at, trials), u = at.load(trials[col_acceptance]);
        Real const size = (rule.keep_negative ? abs(w) : max(w, 0.0)) * (1 / rule.unit);
        Real const count = rule.unweight ? floor(min(size + u, most_copies))
                                         : select(size > rule.least_weight * u, Real(1.0), Real(0.0));
        Real const weight = rule.unweight ? Real(1.0) : max(size, rule.least_weight);
        at.store(trials[col_event_weight], select(w < 0, -weight, weight));
        at.store(trials[col_type], type);
        at.scatter(tickets, at.load(trials[col_offset]), Ticket::of<Real>(first_slot + at.index(), count));
    }
};

/// The optional columns that take random numbers or the grid.
struct LabelTrials {
    Trials trials;
    ChannelGrid grid;
    Columns out;
    bool with_nucleon, with_vertex, with_coordinates;
    Bound vertex_z;  ///< cm
    double raster_radius;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Real const offset = at.load(out[col_offset]);
        Four<Real> const u = trials.uniforms<Lane>(offset, block_labels);
        if (with_nucleon) {
            Real const proton_share = at.load(out[col_proton_weight]) / at.load(out[col_weight]);
            at.store(out[col_nucleon], select(u.a < proton_share, Real(2212.0), Real(2112.0)));
        }
        if (with_vertex) {
            Real const radius = raster_radius * sqrt(u.b);
            Angle<Real> const around = sin_cos(2 * PI * u.c);
            at.store(out[col_vertex], radius * around.cos);
            at.store(out[col_vertex + 1], radius * around.sin);
            at.store(out[col_vertex + 2], vertex_z.lo + u.d * (vertex_z.hi - vertex_z.lo));
        }
        if (!with_coordinates) return;
        Draw<Real> drawn;
        draw<Lane>(trials, grid, offset, at.load(out[col_cell]), drawn);
        SIDIS_UNROLL
        for (int axis = 0; axis < axis_count; ++axis) {
            at.store(out[col_coordinates + axis],
                     axis < axes_of(grid.channel) ? drawn.u.axis[axis] : Real(0.0));
        }
        at.store(out[col_map_jacobian], at.load(out[col_jacobian]) / drawn.jacobian);
        at.store(out[col_channel], grid.channel);
    }
};

/// Brings the accepted trials back into the order of their numbers, which mixes the channels.
struct GatherEvents {
    ConstReals slots;  ///< Of each event's trial.
    Columns trials, events;
    ColumnsOf<std::int32_t> integers;
    int wanted_count;
    int wanted[copied_quantities];  ///< Each a Quantity.

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        auto const slot = Lane::place(at.load(slots));
        for (int i = 0; i < wanted_count; ++i) {
            int const quantity = wanted[i];
            auto const value = gather(trials[quantity], slot);
            if (quantity < integer_quantities) {
                at.store(integers[quantity], value);
            } else {
                at.store(events[quantity], value);
            }
        }
    }
};

struct BuildMomenta {
    Setup setup;
    Columns events;

    template <class Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        FourVector<typename Lane::Real> momenta[particle_count];
        lab_momenta(setup, load_variables(at, events), at.load(events[col_tau]), at.load(events[col_phi_k]),
                    at.load(events[col_R]), momenta);
        SIDIS_UNROLL
        for (int particle = 0; particle < particle_count; ++particle) {
            int const first = col_momenta + 4 * particle;
            at.store(events[first], momenta[particle].energy);
            at.store(events[first + 1], momenta[particle].px);
            at.store(events[first + 2], momenta[particle].py);
            at.store(events[first + 3], momenta[particle].pz);
        }
    }
};

}  // namespace sidis::kernels
