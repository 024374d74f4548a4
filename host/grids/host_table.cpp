#include "host/grids/host_table.hpp"

#include <utility>

namespace sidis::host {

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
        std::size_t const step = strides_[dim], stored = axes_[dim].stored_nodes();
        for (std::size_t first = 0; first < rows_.size(); ++first) {
            if (first / step % stored != 0) continue;
            std::size_t const last = first + (stored - 1) * step;
            extend(first, first + step, first + 2 * step, first + 3 * step);
            extend(last, last - step, last - 2 * step, last - 3 * step);
        }
    }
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
