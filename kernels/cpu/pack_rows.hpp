#pragma once

#include "kernels/cpu/pack.hpp"

// Table rows for a pack of points. Each point's row is handled whole, across the lanes of a register, and the
// results are then transposed. That takes an eighth of the loads that gathering would.
namespace sidis::kernels::SIDIS_ISA {
namespace {

inline constexpr int row_registers = row_width / register_width;

struct RowRegisters {
    Register r[row_registers];
};

SIDIS_HD double lane_of(Pack const& pack, int lane) { return reinterpret_cast<double const*>(pack.r)[lane]; }

/// One lane's weights along one axis.
template <int Nodes>
struct LaneStencil {
    Register weight[Nodes];
    std::ptrdiff_t step;  ///< Values between neighbouring nodes.
};

/// The rows of the last axis follow each other, which lets one address serve their loads.
template <int Dim, int Nodes>
SIDIS_HD RowRegisters blend_lane(double const* first, LaneStencil<Nodes> const* stencils) {
    RowRegisters sum{};
    if constexpr (Dim == 0) {
        SIDIS_UNROLL
        for (int i = 0; i < row_registers; ++i)
            sum.r[i] = Register::load_unaligned(first + std::ptrdiff_t{i} * register_width);
    } else {
        auto const add_node = [&](int node) SIDIS_INLINED {
            RowRegisters const row = blend_lane<Dim - 1>(first, stencils + 1);
            Register const weight = stencils->weight[node];
            SIDIS_UNROLL
            for (int i = 0; i < row_registers; ++i)
                sum.r[i] = node == 0 ? weight * row.r[i] : sum.r[i] + weight * row.r[i];
            first += Dim == 1 ? row_width : stencils->step;
            // Otherwise GCC keeps an offset for each row, and spills them.
            if constexpr (Dim > 1) asm("" : "+r"(first));
        };
        if constexpr (Dim > 2) {
            for (int node = 0; node < Nodes; ++node) add_node(node);
        } else {
            SIDIS_UNROLL
            for (int node = 0; node < Nodes; ++node) add_node(node);
        }
    }
    return sum;
}

/// Puts the rows of a register's lanes into register number `i` of each of the result's packs.
SIDIS_HD void transpose_into(RowRegisters const (&rows)[register_width], int i, Row<Pack>& result) {
    SIDIS_UNROLL
    for (int part = 0; part < row_registers; ++part) {
        Register block[register_width];
        SIDIS_UNROLL
        for (int j = 0; j < register_width; ++j) block[j] = rows[j].r[part];
        transpose(block);
        SIDIS_UNROLL
        for (int j = 0; j < register_width; ++j) result[part * register_width + j].r[i] = block[j];
    }
}

template <int Dim, int Nodes, int Most>
SIDIS_HD_CALL void blend_rows(ConstReals rows, int plane_stride, Pack const& first_row,
                              Stencil<Pack, Nodes> const (&stencils)[Dim],
                              PlaneRows<Pack, Most> const& results) {
    Lanes<std::int32_t> const first(first_row * row_width);
    LaneStencil<Nodes> own[Dim];
    SIDIS_UNROLL
    for (int dim = 0; dim < Dim; ++dim) own[dim].step = std::ptrdiff_t{stencils[dim].stride} * row_width;
    int const planes = Most == 1 ? 1 : results.count;
    for (int i = 0; i < pack_registers; ++i) {
        RowRegisters blended[Most][register_width];
        SIDIS_UNROLL
        for (int j = 0; j < register_width; ++j) {
            int const lane = i * register_width + j;
            SIDIS_UNROLL
            for (int n = 0; n < Dim * Nodes; ++n)
                own[n / Nodes].weight[n % Nodes] = lane_of(stencils[n / Nodes].weight[n % Nodes], lane);
            double const* corner = rows.data() + first[lane];
            SIDIS_UNROLL
            for (int plane = 0; plane < Most; ++plane, corner += std::ptrdiff_t{plane_stride} * row_width) {
                // NOLINTNEXTLINE(misc-redundant-expression): it is, but only for a single plane
                if (plane == 0 || plane < planes) blended[plane][j] = blend_lane<Dim>(corner, own);
            }
        }
        for (int plane = 0; plane < planes; ++plane) transpose_into(blended[plane], i, *results.of[plane]);
    }
}

/// Adds the first `count` lanes of `values` to the histogram's rows.
SIDIS_HD_CALL inline void add_rows(double* histogram, Pack const& row, Pack const (&values)[row_width],
                                   int count) {
    Lanes<std::int32_t> const rows(row);
    for (int i = 0; i < pack_registers; ++i) {
        SIDIS_UNROLL
        for (int part = 0; part < row_width; part += register_width) {
            Register block[register_width];
            SIDIS_UNROLL
            for (int j = 0; j < register_width; ++j) block[j] = values[part + j].r[i];
            transpose(block);
            SIDIS_UNROLL
            for (int j = 0; j < register_width; ++j) {
                int const lane = i * register_width + j;
                if (lane >= count) break;
                double* const sum = histogram + std::ptrdiff_t{rows[lane]} * row_width + part;
                (Register::load_unaligned(sum) + block[j]).store_unaligned(sum);
            }
        }
    }
}

}  // namespace
}  // namespace sidis::kernels::SIDIS_ISA
