#pragma once

#include "kernels/stages/columns.hpp"
#include "kernels/stages/extent.hpp"

// From weighed trials to events.
namespace sidis::kernels {

struct AcceptanceRule {
    double unit;  ///< The w, in GeV^-2, of an event of weight 1.
    bool unweight;
    bool keep_negative;
    ByEventType least_weights;  ///< Of weighted events: smaller ones are raised to it or dropped.
};

/// A trial's slot in the columns and its number of events, as one number.
struct Ticket {
    static constexpr double slots = 0x1p28;

    template <RealNumber Real>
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

/// Decides how many events each trial gives. An overweight gives copies, so no w_max causes a bias.
/// Reference S8.
struct Accept {
    /// Bounds the memory that one freak weight can take.
    static constexpr double most_copies = 65536;

    AcceptanceRule rule;
    Columns trials;
    SampledChannels channels;
    Reals tickets;  ///< In the order of the trials.

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        int const type = channels[at.stretch].type;
        double const least_weight = rule.least_weights[type];
        Real const w = load_weight(at, trials), u = at.load(trials[col_acceptance]);
        Real const size = (rule.keep_negative ? abs(w) : max(w, 0.0)) * (1 / rule.unit);
        Real const count = rule.unweight ? floor(min(size + u, most_copies))
                                         : select(size > least_weight * u, Real(1.0), Real(0.0));
        Real const weight = rule.unweight ? Real(1.0) : max(size, least_weight);
        at.store(trials[col_event_weight], select(w < 0, -weight, weight));
        at.store(trials[col_type], static_cast<double>(type));
        at.scatter(tickets, at.load(trials[col_offset]), Ticket::of<Real>(at.index(), count));
    }
};

/// What the formula of a LABEL sees of its trial.
template <PointLane Lane, RealNumber Real = typename Lane::Real>
struct Labelled {
    Lane const& at;
    Columns const& columns;
    Real uniform;  ///< A random number that nothing else depends on.
    Real channel;
    Vec3<Real> vertex{};   ///< cm. Only if the events have one.
    Real grid_jacobian{};  ///< Only if the events have their coordinates.

    SIDIS_HD Real operator[](ColumnId column) const { return at.load(columns[column]); }
};

/// Fills those of the labels that the columns have room for.
struct LabelTrials {
    Trials trials;
    SampledChannels channels;
    Columns out;
    Bound vertex_z;  ///< cm
    double raster_radius;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Four<Real> const u = trials.uniforms<Lane>(at.load(out[col_offset]), block_labels);
        Labelled<Lane> trial{at, out, u.a, static_cast<double>(channels[at.stretch].row)};
        if (out.has(col_vz)) trial.vertex = vertex(u);
        if (out.has(col_coordinates)) trial.grid_jacobian = store_coordinates(at);
#define EVENT_COLUMN(...)
#define LABEL(id, name, unit, type, stored, ...) \
    if (out.has(col_##id)) at.store(out[col_##id], __VA_ARGS__);
#define WORK_COLUMN(...)
#include "kernels/stages/column_table.inc"
    }

    template <RealNumber Real>
    SIDIS_HD Vec3<Real> vertex(Four<Real> const& u) const {
        Real const radius = raster_radius * sqrt(u.b);
        Angle<Real> const around = sin_cos(2 * PI * u.c);
        return {radius * around.cos, radius * around.sin, vertex_z.lo + u.d * (vertex_z.hi - vertex_z.lo)};
    }

    /// Returns the Jacobian of the cell and the grid.
    template <PointLane Lane, RealNumber Real = typename Lane::Real>
    SIDIS_HD Real store_coordinates(Lane const& at) const {
        ChannelGrid const& grid = channels[at.stretch].grid;
        Draw<Real> drawn;
        draw<Lane>(trials, grid, at.load(out[col_offset]), at.load(out[col_cell]), drawn);
        SIDIS_UNROLL
        for (int axis = 0; axis < axis_count; ++axis)
            at.store(out(col_coordinates, axis), axis < grid.axes ? drawn.u.axis[axis] : Real(0.0));
        return drawn.jacobian;
    }
};

/// Brings the accepted trials back into the order of their numbers, which mixes the channels.
struct GatherEvents {
    struct Copied {
        ColumnId column;
        int members;
    };

    ConstReals slots;  ///< Of each event's trial.
    Columns trials, events;
    ColumnsOf<std::int32_t> integers;
    int count;
    Copied copied[column_count];

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        auto const slot = Lane::place(at.load(slots));
        for (int i = 0; i < count; ++i) {
            auto const [column, members] = copied[i];
            for (int member = 0; member < members; ++member) {
                auto const value = gather(trials(column, member), slot);
                if (integers.has(column)) {
                    at.store(integers(column, member), value);
                } else {
                    at.store(events(column, member), value);
                }
            }
        }
    }
};

struct BuildMomenta {
    Setup setup;
    Columns events;

    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        LabMomenta<Real> const lab = lab_momenta(setup, load_stored_point(at, events));
        auto const store = [&](ColumnId column, FourVector<Real> const& momentum) SIDIS_INLINED {
            at.store(events(column, 0), momentum.energy);
            at.store(events(column, 1), momentum.px);
            at.store(events(column, 2), momentum.py);
            at.store(events(column, 3), momentum.pz);
        };
        store(col_p, lab.p);
        store(col_k1, lab.k1);
        store(col_q, lab.q);
        store(col_k2, lab.k2);
        store(col_ph, lab.ph);
        if (events.has(col_k)) store(col_k, lab.k);
    }
};

}  // namespace sidis::kernels
