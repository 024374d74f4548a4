#pragma once

#include <memory>
#include <string>
#include <vector>

#include <sidis/events.hpp>

#include "host/card/settings.hpp"
#include "kernels/launcher.hpp"

namespace sidis::host {

struct EventColumn {
    std::string name, unit;
    int quantity;  ///< A kernels::Quantity.

    bool is_integer() const { return quantity < kernels::integer_quantities; }
};

using EventLayout = std::vector<EventColumn>;

/// The columns that the settings ask for.
EventLayout event_layout(Settings const& settings, bool has_both_nucleons);
EventLayout momentum_layout(bool with_photon);

bool has_quantity(EventLayout const& layout, int quantity);

/// A batch's events on the host.
class EventStore {
public:
    explicit EventStore(EventLayout const& layout) : layout_(&layout) {}

    EventLayout const& layout() const { return *layout_; }
    std::size_t size() const { return size_; }
    void clear() { size_ = 0; }
    void reserve(kernels::Launcher& launcher, std::size_t capacity);
    /// Complete after the launcher's `finish`.
    void append(kernels::Launcher& launcher, kernels::Columns const& reals,
                kernels::ColumnsOf<std::int32_t> const& integers, std::size_t count);
    EventBatch view() const;

private:
    template <class T>
    T* column(std::size_t index) const {
        return reinterpret_cast<T*>(block_.get() + index * capacity_ * sizeof(double));
    }

    EventLayout const* layout_;
    std::shared_ptr<std::byte[]> block_;
    std::size_t size_ = 0, capacity_ = 0;
};

}  // namespace sidis::host
