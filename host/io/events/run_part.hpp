#pragma once

#include <cstdint>
#include <limits>
#include <string>

#include <sidis/production.hpp>

namespace sidis::host {

/// A rank of a shard.
struct RunPart {
    /// HepMC3 and the simulations that read it hold an event's number in an int.
    static constexpr std::uint64_t EVENT_NUMBERS = std::uint64_t{std::numeric_limits<int>::max()} + 1;

    Shard shard, rank;

    /// Of FileHeader::part.
    static RunPart parse(std::string const& text);

    /// How many parts of this size make the run.
    double count() const { return static_cast<double>(shard.count) * rank.count; }
    /// The parts take turns, so that none needs to know the others' events or ranks.
    int event_number(std::uint64_t row) const {
        return static_cast<int>((shard.index + shard.count * (rank.index + rank.count * row)) %
                                EVENT_NUMBERS);
    }
    /// A warning if the numbers of parts with that many events each would repeat.
    Warnings numbering_warnings(std::uint64_t events) const;
};

}  // namespace sidis::host
