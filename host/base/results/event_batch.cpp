#include <algorithm>
#include <stdexcept>

#include <sidis/events.hpp>

namespace sidis {
namespace {

template <class T>
std::span<T const> column_values(EventBatch const& batch, std::string_view name) {
    for (Column const& column : batch.columns) {
        auto const* values = std::get_if<std::span<T const>>(&column.values);
        if (values != nullptr && column.name == name) return *values;
    }
    throw std::out_of_range("the events have no column '" + std::string(name) + "' of that type");
}

}  // namespace

bool EventBatch::has(std::string_view name) const {
    return std::any_of(columns.begin(), columns.end(), [&](Column const& c) { return c.name == name; });
}

std::span<double const> EventBatch::reals(std::string_view name) const {
    return column_values<double>(*this, name);
}

std::span<std::int32_t const> EventBatch::integers(std::string_view name) const {
    return column_values<std::int32_t>(*this, name);
}

}  // namespace sidis
