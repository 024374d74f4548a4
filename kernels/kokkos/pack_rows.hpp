#pragma once

#include "kernels/kokkos/pack.hpp"

// Table rows for a pack of points. Each point's row is handled whole, across the lanes of a register, and the
// results are then transposed. That takes an eighth of the loads that gathering would.
namespace sidis::kernels::SIDIS_ISA {

inline constexpr int row_registers = row_width / register_width;

struct RowRegisters {
    Register r[row_registers];
};

template <int Dim>
SIDIS_HD RowRegisters blend_lane(double const* first, Lanes<double> const (*weights)[4],
                                 std::ptrdiff_t const* strides, int lane) {
    RowRegisters sum;
    auto const add_node = [&](int node) SIDIS_INLINED {
        RowRegisters const row = blend_lane<Dim - 1>(first + node * *strides, weights + 1, strides + 1, lane);
        Register const weight((*weights)[node][lane]);
        SIDIS_UNROLL
        for (int i = 0; i < row_registers; ++i)
            sum.r[i] = node == 0 ? weight * row.r[i] : sum.r[i] + weight * row.r[i];
    };
    if constexpr (Dim > 2) {
        for (int node = 0; node < 4; ++node) add_node(node);
    } else {
        SIDIS_UNROLL
        for (int node = 0; node < 4; ++node) add_node(node);
    }
    return sum;
}

template <>
SIDIS_HD RowRegisters blend_lane<0>(double const* first, Lanes<double> const (*)[4], std::ptrdiff_t const*,
                                    int) {
    RowRegisters row;
    SIDIS_UNROLL
    for (int i = 0; i < row_registers; ++i)
        row.r[i] = Register::load_unaligned(first + std::ptrdiff_t{i} * register_width);
    return row;
}

template <int Dim>
SIDIS_HD_CALL Row<Pack> blend_rows(ConstReals rows, Pack const& first_row,
                                   Stencil<Pack> const (&stencils)[Dim]) {
    Lanes<std::int32_t> const first(first_row);
    Lanes<double> weights[Dim][4];
    std::ptrdiff_t strides[Dim];
    SIDIS_UNROLL
    for (int dim = 0; dim < Dim; ++dim) {
        strides[dim] = std::ptrdiff_t{stencils[dim].stride} * row_width;
        SIDIS_UNROLL
        for (int node = 0; node < 4; ++node) weights[dim][node] = stencils[dim].weight[node];
    }
    RowRegisters blended[pack_width];
    for (int lane = 0; lane < pack_width; ++lane) {
        blended[lane] =
            blend_lane<Dim>(rows.data() + std::ptrdiff_t{first[lane]} * row_width, weights, strides, lane);
    }

    Row<Pack> result;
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
    return result;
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

}  // namespace sidis::kernels::SIDIS_ISA
