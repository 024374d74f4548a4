#pragma once

#include <deque>
#include <functional>
#include <optional>

#include "host/base/farm/crew.hpp"
#include "host/io/events/event_buffer.hpp"
#include "host/io/events/format_writer.hpp"

namespace sidis::host {

/// Cuts batches into blocks, and makes a crew's tasks of the steps of each. A block is encoded straight from
/// its batch, unless it spans several: then it is gathered first. Every call needs the crew's lock.
class BlockQueue {
public:
    using MakeEncoder = std::function<std::unique_ptr<BlockEncoder>()>;

    /// The first block starts at event `first`, and at most `encoders` blocks are under way.
    BlockQueue(Crew& crew, Blocking blocking, std::uint64_t first, std::size_t encoders, MakeEncoder make);

    /// The batch is released, under the crew's lock, as soon as no block needs it.
    void add(std::shared_ptr<EventBatch const> const& batch);
    /// Lets the last block go without being full.
    void close();

    /// Whether a batch that came now would not have to wait for an encoder.
    bool has_room() const { return admitted_ == unplaced_.size(); }
    /// Whether all is stored, but for a block that waits for more events.
    bool is_drained() const { return unstored_ == 0; }
    bool has_stored() const { return has_stored_; }
    double seconds_placing() const { return seconds_placing_; }

private:
    /// What a block needs while it is under way.
    struct Lane {
        std::unique_ptr<BlockEncoder> encoder;
        std::optional<EventBuffer> gathered;
        EventBatch events;
    };
    struct Piece {
        std::shared_ptr<EventBatch const> batch;
        std::size_t row_in_batch, row_in_block, count;
    };
    struct Block {
        std::uint64_t first = 0;
        std::size_t count = 0, gathered = 0;
        std::vector<Piece> pieces;  ///< Those that no task has yet.
        Lane* lane = nullptr;
        bool closed = false, encoded = false;
    };
    using BlockPointer = std::shared_ptr<Block>;

    void admit();
    void dispatch(BlockPointer const& block);
    void gather(Crew::Lock& lock, BlockPointer const& block, Piece const& piece);
    void encode(Crew::Lock& lock, BlockPointer const& block);
    void place_encoded(Crew::Lock& lock);
    void offer_stores();
    void store_next(Crew::Lock& lock);

    Crew& crew_;
    Blocking blocking_;
    std::uint64_t next_event_;
    MakeEncoder make_encoder_;
    std::vector<Lane> lanes_;
    std::vector<Lane*> free_lanes_;  ///< The last freed is used first, so that the spare ones stay empty.
    std::deque<BlockPointer> unplaced_;
    std::size_t admitted_ = 0;         ///< How many of `unplaced_` have a lane.
    std::size_t unstored_ = 0;         ///< Closed blocks.
    std::deque<BlockPointer> placed_;  ///< Those whose store has not begun.
    std::size_t storing_ = 0;          ///< Stores that are under way, or posted as ordinary tasks.
    std::size_t spare_stores_ = 0;     ///< Those posted as spare tasks.
    bool placing_ = false, has_stored_ = false;
    double seconds_placing_ = 0;
};

}  // namespace sidis::host
