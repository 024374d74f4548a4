#pragma once

#include "kernels/stages/columns.hpp"

namespace sidis::host {

/// Owns kernels::Columns for up to `capacity` points.
template <class T>
class ColumnStore {
public:
    ColumnStore() = default;
    ColumnStore(std::shared_ptr<kernels::Memory> const& memory, int columns, std::size_t capacity)
        : capacity_(capacity), stride_(stride_for(capacity)), values_(memory, stride_ * columns) {}

    kernels::ColumnsOf<T> view() const { return {values_.span(), stride_}; }
    kernels::DeviceSpan<T> operator[](int column) const { return view()[column]; }
    std::size_t capacity() const { return capacity_; }
    void upload(int column, std::span<T const> values) { values_.upload(values, stride_ * column); }

private:
    /// A spare pack, for stores past the end, and an odd number of cache lines, so that the columns do not
    /// all fall into one cache set.
    static std::size_t stride_for(std::size_t capacity) {
        return kernels::padded(capacity) + kernels::widest_pack + 64 / sizeof(T);
    }

    std::size_t capacity_ = 0, stride_ = 0;
    kernels::Buffer<T> values_;
};

}  // namespace sidis::host
