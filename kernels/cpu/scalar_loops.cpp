#include <algorithm>

#include "kernels/cpu/cpu_loops.hpp"

namespace sidis::kernels::scalar {
namespace {

using Lane = OneLane<SerialPlatform>;

void for_each(Stage const& stage, Stretch points, int number) {
    std::visit(
        [&](auto const& functor) {
            for (std::size_t i = 0; i < points.count; ++i) functor(Lane{points.first + i, number});
        },
        stage);
}

Sums<double> reduce(TallyWeights const& stage, Stretch points, int number) {
    Sums<double> sums{};
    for (std::size_t i = 0; i < points.count; ++i) sums = sums + stage(Lane{points.first + i, number});
    return sums;
}

std::size_t select_indices(ConstReals values, std::size_t count, Bound range, Reals indices) {
    std::size_t found = 0;
    for (std::size_t i = 0; i < count; ++i) {
        indices[found] = static_cast<double>(i);
        found +=
            static_cast<std::size_t>(values[i] >= range.lo) & static_cast<std::size_t>(values[i] <= range.hi);
    }
    return found;
}

std::size_t repeat_slots(ConstReals tickets, std::size_t count, Reals slots, std::size_t capacity) {
    std::size_t total = 0;
    for (std::size_t i = 0; i < count; ++i) {
        auto const copies = static_cast<std::size_t>(Ticket::copies(tickets[i]));
        double const slot = Ticket::slot(tickets[i]);
        // Always writing the first copy spares a branch that could not be predicted.
        if (total < capacity) slots[total] = slot;
        if (copies > 1 && total + copies <= capacity) std::fill_n(&slots[total], copies, slot);
        total += copies;
    }
    return total;
}

}  // namespace

CpuLoops const loops{for_each, reduce, select_indices, repeat_slots};

}  // namespace sidis::kernels::scalar
