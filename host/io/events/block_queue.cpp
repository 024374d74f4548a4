#include "host/io/events/block_queue.hpp"

#include <algorithm>
#include <utility>

#include "host/base/farm/stopwatch.hpp"

namespace sidis::host {

BlockQueue::BlockQueue(Crew& crew, Blocking blocking, std::uint64_t first, std::size_t encoders,
                       MakeEncoder make)
    : crew_(crew), blocking_(blocking), next_event_(first), make_encoder_(std::move(make)), lanes_(encoders) {
    for (Lane& lane : lanes_) free_lanes_.push_back(&lane);
}

void BlockQueue::add(std::shared_ptr<EventBatch const> const& batch) {
    for (std::size_t row = 0; row < batch->size;) {
        if (unplaced_.empty() || unplaced_.back()->closed)
            unplaced_.push_back(std::make_shared<Block>(Block{.first = next_event_}));
        BlockPointer const& block = unplaced_.back();
        std::size_t const room = blocking_.events - (blocking_.aligned ? next_event_ % blocking_.events : 0);
        std::size_t const count = std::min(room, batch->size - row);
        block->pieces.push_back({batch, row, block->count, count});
        block->count += count;
        next_event_ += count;
        row += count;
        block->closed = count == room || !blocking_.aligned;
        if (block->closed) ++unstored_;
        if (block->lane != nullptr) dispatch(block);
    }
    admit();
}

void BlockQueue::close() {
    if (unplaced_.empty() || unplaced_.back()->closed) return;
    BlockPointer const& block = unplaced_.back();
    block->closed = true;
    ++unstored_;
    if (block->gathered == block->count) crew_.post([this, block](Crew::Lock& lock) { encode(lock, block); });
}

void BlockQueue::admit() {
    while (admitted_ < unplaced_.size() && !free_lanes_.empty()) {
        BlockPointer const& block = unplaced_[admitted_++];
        block->lane = free_lanes_.back();
        free_lanes_.pop_back();
        dispatch(block);
    }
}

void BlockQueue::dispatch(BlockPointer const& block) {
    if (block->closed && block->pieces.front().count == block->count)
        return crew_.post([this, block](Crew::Lock& lock) { encode(lock, block); });
    std::optional<EventBuffer>& buffer = block->lane->gathered;
    if (!buffer) buffer.emplace(*block->pieces.front().batch, blocking_.events);
    for (Piece const& piece : std::exchange(block->pieces, {}))
        crew_.post([this, block, piece](Crew::Lock& lock) { gather(lock, block, piece); });
}

void BlockQueue::gather(Crew::Lock& lock, BlockPointer const& block, Piece const& piece) {
    Crew::unlocked(lock, [&] {
        block->lane->gathered->fill(piece.row_in_block,
                                    rows_of(*piece.batch, piece.row_in_batch, piece.count));
    });
    block->gathered += piece.count;
    if (block->closed && block->gathered == block->count)
        crew_.post_first([this, block](Crew::Lock& held) { encode(held, block); });
}

void BlockQueue::encode(Crew::Lock& lock, BlockPointer const& block) {
    Lane& lane = *block->lane;
    if (!lane.encoder) lane.encoder = make_encoder_();
    Crew::unlocked(lock, [&] {
        lane.events = block->pieces.empty()
                          ? lane.gathered->view(block->count)
                          : rows_of(*block->pieces[0].batch, block->pieces[0].row_in_batch, block->count);
        lane.encoder->encode(lane.events, block->first);
    });
    block->encoded = true;
    place_encoded(lock);
}

/// The thread that encodes the oldest block also places those that waited for it, so none waits for its turn.
void BlockQueue::place_encoded(Crew::Lock& lock) {
    if (std::exchange(placing_, true)) return;
    Stopwatch const clock;
    while (!unplaced_.empty() && unplaced_.front()->encoded) {
        BlockPointer block = std::move(unplaced_.front());
        unplaced_.pop_front();
        --admitted_;
        Crew::unlocked(lock, [&] { block->lane->encoder->place(); });
        placed_.push_back(std::move(block));
        offer_stores();
    }
    seconds_placing_ += clock.elapsed();
    placing_ = false;
}

/// A local file takes one write at a time, and a second thread would spin in the kernel. So only a thread
/// that has nothing else to do stores beside another, which is when a parallel file system gains from it.
void BlockQueue::offer_stores() {
    if (storing_ == 0 && !placed_.empty()) {
        ++storing_;
        crew_.post_first([this](Crew::Lock& lock) { store_next(lock); });
    }
    for (; spare_stores_ < placed_.size(); ++spare_stores_) {
        crew_.post_spare([this](Crew::Lock& lock) {
            --spare_stores_;
            ++storing_;
            store_next(lock);
        });
    }
}

void BlockQueue::store_next(Crew::Lock& lock) {
    if (!placed_.empty()) {
        BlockPointer const block = std::move(placed_.front());
        placed_.pop_front();
        Crew::unlocked(lock, [&] { block->lane->encoder->store(); });
        block->pieces.clear();
        free_lanes_.push_back(block->lane);
        --unstored_;
        has_stored_ = true;
        admit();
    }
    --storing_;
    offer_stores();
}

}  // namespace sidis::host
