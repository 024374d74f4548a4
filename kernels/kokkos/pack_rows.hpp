#pragma once

#include "kernels/kokkos/pack.hpp"

// Table rows for a pack of points. Each point's row is handled whole, across the lanes of a register, and the
// results are then transposed. That takes an eighth of the loads that gathering would.
namespace sidis::kernels::SIDIS_ISA {
namespace {

inline constexpr int row_registers = row_width / register_width;

struct RowRegisters {
    Register r[row_registers];
};

SIDIS_HD double lane_of(Pack const& pack, int lane) { return reinterpret_cast<double const*>(pack.r)[lane]; }

/// The rows of the last axis follow each other, which lets one address serve four loads.
template <int Dim>
SIDIS_HD RowRegisters blend_lane(double const* first, Stencil<Pack> const* stencils, int lane) {
    RowRegisters sum;
    if constexpr (Dim == 0) {
        SIDIS_UNROLL
        for (int i = 0; i < row_registers; ++i)
            sum.r[i] = Register::load_unaligned(first + std::ptrdiff_t{i} * register_width);
    } else {
        auto const add_node = [&](int node) SIDIS_INLINED {
            RowRegisters const row = blend_lane<Dim - 1>(first, stencils + 1, lane);
            Register const weight(lane_of(stencils->weight[node], lane));
            SIDIS_UNROLL
            for (int i = 0; i < row_registers; ++i)
                sum.r[i] = node == 0 ? weight * row.r[i] : sum.r[i] + weight * row.r[i];
            first += std::ptrdiff_t{Dim == 1 ? 1 : stencils->stride} * row_width;
            // Otherwise GCC keeps an offset for each of the sixteen rows, and spills them.
            if constexpr (Dim > 1) asm("" : "+r"(first));
        };
        if constexpr (Dim > 2) {
            for (int node = 0; node < 4; ++node) add_node(node);
        } else {
            SIDIS_UNROLL
            for (int node = 0; node < 4; ++node) add_node(node);
        }
    }
    return sum;
}

template <int Dim>
SIDIS_HD_CALL void blend_rows(ConstReals rows, Pack const& first_row, Stencil<Pack> const (&stencils)[Dim],
                              Row<Pack>& result) {
    Lanes<std::int32_t> const first(first_row * row_width);
    RowRegisters blended[pack_width];
    _Pragma("GCC unroll 2") for (int lane = 0; lane < pack_width; ++lane) blended[lane] =
        blend_lane<Dim>(rows.data() + first[lane], stencils, lane);

    for (int i = 0; i < pack_registers; ++i) {
        SIDIS_UNROLL
        for (int part = 0; part < row_registers; ++part) {
            Register block[register_width];
            SIDIS_UNROLL
            for (int j = 0; j < register_width; ++j) block[j] = blended[i * register_width + j].r[part];
            transpose(block);
            SIDIS_UNROLL
            for (int j = 0; j < register_width; ++j) result[part * register_width + j].r[i] = block[j];
        }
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
