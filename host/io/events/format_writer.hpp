#pragma once

#include <cstdint>
#include <memory>

#include <sidis/events.hpp>
#include <sidis/statistics.hpp>

/// What a format must provide. EventWriter cuts the events into blocks, and takes each block through the
/// three steps of a BlockEncoder. Failures throw, naming the file, and no step begins after one.
namespace sidis::host {

/// Holds one block at a time, and keeps its buffers for the next. Several work side by side.
class BlockEncoder {
public:
    virtual ~BlockEncoder() = default;

    /// On any thread: all formatting, compressing and summing. `first` counts the file's earlier events.
    /// `events` is never empty, and lasts until `store` returns.
    virtual void encode(EventBatch const& events, std::uint64_t first) = 0;
    /// For one block at a time, in the file's order, so only this step may change the FormatWriter. It takes
    /// the block's offset and adds up its sums, and should do no more. A pipe has to be written here.
    virtual void place() = 0;
    /// On any thread and in any order: writes the bytes at their offset.
    virtual void store() = 0;
};

struct Blocking {
    std::size_t events = 0;  ///< The most in a block. Each thread may have two blocks in memory.
    /// Whether blocks start at the multiples of `events`, whatever the batches are. That makes compressed
    /// bytes and rounded sums the same for any threads and batch size. Otherwise a block ends with its batch.
    bool aligned = true;
};

class FormatWriter {
public:
    FormatWriter() = default;
    FormatWriter(FormatWriter const&) = delete;
    FormatWriter& operator=(FormatWriter const&) = delete;
    virtual ~FormatWriter() = default;

    /// Comes first, once. `columns` has the names, units and types of all later events, and no rows.
    virtual Blocking start(EventBatch const& columns) = 0;
    /// It may be called while other encoders are at work.
    virtual std::unique_ptr<BlockEncoder> make_encoder() = 0;

    /// Makes the run survive a kill, if the format can. No encoder is at work, and all events are stored but
    /// those of an aligned block that is not yet full. Returns false to be asked again after the next batch.
    virtual bool checkpoint(RunStatistics const& /*statistics*/) { return true; }
    /// May come once, on the thread that calls `finish`, while the others make events. It does what `finish`
    /// would otherwise do with all threads waiting, and must leave the file alone.
    virtual void prepare_finish() {}
    /// All events are stored.
    virtual void finish(RunStatistics const& statistics, bool complete) = 0;
};

}  // namespace sidis::host
