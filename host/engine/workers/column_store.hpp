#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>

#include "kernels/stages/columns.hpp"

namespace sidis::host {

/// Some rows of the table of columns.
class ColumnSet {
public:
    ColumnSet() = default;
    ColumnSet(std::initializer_list<kernels::ColumnId> columns) {
        for (kernels::ColumnId const column : columns) add(column);
    }
    ColumnSet(std::initializer_list<kernels::Filler> fillers) {
        for (kernels::Filler const filler : fillers) add(filler);
    }

    ColumnSet& add(kernels::ColumnId column) { return add(column, kernels::column_rows[column].members); }
    /// Only the first members of the row.
    ColumnSet& add(kernels::ColumnId column, int members) {
        members_[column] = std::max(members_[column], members);
        return *this;
    }
    ColumnSet& add(kernels::Filler filler) {
        for (int row = 0; row < kernels::column_count; ++row) {
            if (kernels::column_rows[row].filler == filler) add(static_cast<kernels::ColumnId>(row));
        }
        return *this;
    }
    ColumnSet& add(ColumnSet const& other) {
        other.for_each([&](kernels::ColumnId column, int members) { add(column, members); });
        return *this;
    }

    /// Calls `visit(column, members)` in the order of the table.
    template <class Visit>
    void for_each(Visit const& visit) const {
        for (int row = 0; row < kernels::column_count; ++row) {
            if (members_[row] > 0) visit(static_cast<kernels::ColumnId>(row), members_[row]);
        }
    }
    bool operator==(ColumnSet const&) const = default;

private:
    std::array<int, kernels::column_count> members_{};
};

/// Owns the columns that were asked for, for up to `capacity` points.
template <class T>
class ColumnStore {
public:
    ColumnStore() = default;
    ColumnStore(std::shared_ptr<kernels::Memory> const& memory, ColumnSet const& columns,
                std::size_t capacity)
        : columns_(columns), capacity_(capacity) {
        int count = 0;
        columns.for_each([&](kernels::ColumnId column, int members) {
            view_.places[column] = static_cast<std::int16_t>(count + 1);
            count += members;
        });
        if (count == 0) return;
        view_.stride = view_.length = stride_for(capacity);
        values_ = {memory, view_.stride * count};
        view_.values = values_.span();
    }

    kernels::ColumnsOf<T> const& view() const { return view_; }
    kernels::DeviceSpan<T> operator[](kernels::ColumnId column) const { return view_[column]; }
    std::size_t capacity() const { return capacity_; }
    void upload(kernels::ColumnId column, std::span<T const> values, int member = 0) {
        values_.upload(values, view_(column, member).data() - view_.values.data());
    }

    /// Makes room for these columns and points too. If that needs new memory, all values are lost.
    void require(std::shared_ptr<kernels::Memory> const& memory, ColumnSet columns, std::size_t capacity) {
        if (columns.add(columns_) == columns_ && capacity <= capacity_) return;
        capacity = std::max(capacity, capacity_);
        *this = {};  // so that the two are never held at once
        *this = {memory, columns, capacity};
    }

private:
    /// A spare pack, for stores past the end, and an odd number of cache lines, so that the columns do not
    /// all fall into one cache set.
    static std::size_t stride_for(std::size_t capacity) {
        return kernels::padded(capacity) + kernels::widest_pack + 64 / sizeof(T);
    }

    ColumnSet columns_;
    std::size_t capacity_ = 0;
    kernels::Buffer<T> values_;
    kernels::ColumnsOf<T> view_{};
};

}  // namespace sidis::host
