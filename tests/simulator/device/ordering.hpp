#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tests/simulator/kernel.hpp"

namespace sidis::simulator {

/// A vector clock: for each stream, how many of its operations are known to be done.
class Clock {
public:
    u64 operator[](std::size_t stream) const { return stream < ticks_.size() ? ticks_[stream] : 0; }
    void advance(std::size_t stream);
    void merge(Clock const& other);

private:
    std::vector<u64> ticks_;
};

/// A launch, a copy or a fill. Its clock is set when it is submitted, so no check depends on when it runs.
struct Operation {
    std::string name;
    std::size_t stream;
    Clock clock;  ///< It covers the operation itself.

    u64 tick() const { return clock[stream]; }
    bool is_covered_by(Clock const& other) const { return other[stream] >= tick(); }
};

using OperationPointer = std::shared_ptr<Operation const>;

enum class Use { read, write };

/// The bytes [begin, end) of a buffer. By default it is the whole.
struct Extent {
    u64 begin = 0, end = ~u64{0};

    bool operator==(Extent const&) const = default;
};

/// Who has used one buffer.
class UseLog {
public:
    /// It is a fault if another stream uses the same bytes with no wait in between, and one of the two
    /// writes.
    void add(OperationPointer const& operation, Use use, Extent extent = {});

    /// The same for the whole buffer, and quick when one kernel calls it again and again.
    void add_once(OperationPointer const& operation, Use use) {
        auto& latest = latest_[static_cast<std::size_t>(use)];
        if (latest != operation) add(latest = operation, use);
    }

    /// Keeps the log short where every check is made at submission, as for copies of pinned memory.
    void forget_parts_covered_by(Clock const& host);

    /// It is a fault if the host has not waited for every use.
    void check_release(Clock const& host, char const* call) const;

private:
    struct Entry {
        OperationPointer operation;
        Use use;
        Extent extent;
    };

    std::vector<Entry> entries_;
    std::array<OperationPointer, 2> latest_;
};

}  // namespace sidis::simulator
