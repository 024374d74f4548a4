#include "host/models/grids/host_table.hpp"

#include <algorithm>
#include <utility>

namespace sidis::host {

namespace {

/// Solves (c[i - 1] + 6 c[i] + c[i + 1])/8 = f[i] in place, for `count` rows that lie `step` apart. With each
/// ghost on the parabola through the three next to it, c - f is the same at an end and at its neighbour.
void fit_spline(kernels::Row<double>* rows, std::size_t step, std::size_t count) {
    auto const f = [&](std::size_t i) -> kernels::Row<double>& { return rows[i * step]; };
    std::vector<kernels::Row<double>> excess(count);
    std::vector<double> pivots(count);  // their inverses
    for (std::size_t i = 1; i + 1 < count; ++i) {
        pivots[i] = 1 / (6.0 + (i == 1 ? 1 : 0) + (i + 2 == count ? 1 : 0) - pivots[i - 1]);
        for (int k = 0; k < kernels::row_width; ++k)
            excess[i][k] = (2 * f(i)[k] - f(i - 1)[k] - f(i + 1)[k] - excess[i - 1][k]) * pivots[i];
    }
    for (std::size_t i = count - 2; i > 0; --i) {
        for (int k = 0; k < kernels::row_width; ++k) excess[i][k] -= pivots[i] * excess[i + 1][k];
    }
    for (std::size_t i = 0; i < count; ++i) {
        for (int k = 0; k < kernels::row_width; ++k)
            f(i)[k] += excess[std::clamp<std::size_t>(i, 1, count - 2)][k];
    }
}

}  // namespace

template <int Dim>
HostTable<Dim>::HostTable(std::array<GridAxis, Dim> axes, std::size_t planes) : axes_(std::move(axes)) {
    for (std::size_t dim = Dim; dim-- > 0;) {
        strides_[dim] = plane_stride_;
        plane_stride_ *= axes_[dim].stored_nodes();
    }
    rows_.resize(planes * plane_stride_);
}

template <int Dim>
std::size_t HostTable<Dim>::node_count() const {
    std::size_t count = 1;
    for (GridAxis const& axis : axes_) count *= axis.size();
    return count;
}

template <int Dim>
typename HostTable<Dim>::Node HostTable<Dim>::node(std::size_t number) const {
    Node node{};
    for (std::size_t dim = Dim; dim-- > 0; number /= axes_[dim].size())
        node[dim] = number % axes_[dim].size();
    return node;
}

template <int Dim>
std::size_t HostTable<Dim>::place(Node const& node, std::size_t plane) const {
    std::size_t index = plane * plane_stride_;
    for (std::size_t dim = 0; dim < Dim; ++dim) {
        index += (node[dim] + (axes_[dim].has_ghosts() ? 1 : 0)) * strides_[dim];
    }
    return index;
}

template <int Dim>
std::vector<std::size_t> HostTable<Dim>::line_starts(std::size_t dim) const {
    std::vector<std::size_t> starts;
    for (std::size_t block = 0; block < rows_.size(); block += strides_[dim] * axes_[dim].stored_nodes()) {
        for (std::size_t offset = 0; offset < strides_[dim]; ++offset) starts.push_back(block + offset);
    }
    return starts;
}

template <int Dim>
void HostTable<Dim>::fill_ghosts(EndSlope rule) {
    auto const extend = [&](std::size_t ghost, std::size_t end, std::size_t second, std::size_t third) {
        for (int i = 0; i < kernels::row_width; ++i) {
            double const on_parabola = 3 * (rows_[end][i] - rows_[second][i]) + rows_[third][i];
            rows_[ghost][i] = rule == EndSlope::parabola ? on_parabola : 0;
        }
    };
    // Later axes extend the ghosts of earlier ones too, which fills the corners.
    for (std::size_t dim = 0; dim < Dim; ++dim) {
        if (!axes_[dim].has_ghosts()) continue;
        std::size_t const step = strides_[dim];
        for (std::size_t const first : line_starts(dim)) {
            std::size_t const last = first + (axes_[dim].stored_nodes() - 1) * step;
            extend(first, first + step, first + 2 * step, first + 3 * step);
            extend(last, last - step, last - 2 * step, last - 3 * step);
        }
    }
}

template <int Dim>
void HostTable<Dim>::fit_splines() {
    for (std::size_t dim = 0; dim < Dim; ++dim) {
        for (std::size_t const ghost : line_starts(dim))
            fit_spline(&rows_[ghost + strides_[dim]], strides_[dim], axes_[dim].size());
    }
    fill_ghosts();
}

template <int Dim>
kernels::Table<Dim> HostTable<Dim>::upload(std::shared_ptr<kernels::Memory> const& memory,
                                           std::vector<kernels::Buffer<double>>& buffers) const {
    kernels::Table<Dim> table{};
    for (std::size_t dim = 0; dim < Dim; ++dim) {
        table.axes[dim] = axes_[dim].upload(memory, buffers);
        table.axes[dim].stride = static_cast<int>(strides_[dim]);
    }
    table.plane_stride = static_cast<int>(plane_stride_);
    std::span<double const> const values(rows_.front().value, rows_.size() * kernels::row_width);
    table.rows = buffers.emplace_back(memory, values).span();
    return table;
}

template class HostTable<1>;
template class HostTable<2>;
template class HostTable<3>;
template class HostTable<4>;

}  // namespace sidis::host
