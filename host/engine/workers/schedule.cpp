#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "host/engine/workers/workers.hpp"
#include "kernels/kokkos/cores.hpp"

namespace sidis::host {
namespace {

/// Hands out batches in order, at most `slots` ahead of the one being consumed.
class Schedule {
public:
    Schedule(std::uint64_t first, std::uint64_t last, std::size_t batch_size, std::size_t slots,
             Workers::Work const& work)
        : first_(first),
          last_(last),
          batch_size_(batch_size),
          batches_((last - first + batch_size - 1) / batch_size),
          ready_(slots),
          work_(work) {}

    std::uint64_t batches() const { return batches_; }

    void serve(std::size_t worker) noexcept {
        std::unique_lock lock(mutex_);
        while (true) {
            changed_.wait(lock, [&] { return ended_ || started_ == batches_ || can_start(); });
            if (ended_ || started_ == batches_) return;
            compute_next(worker, lock);
        }
    }

    /// On a CPU the consumer is also worker 0, so that a run uses no more threads than cores.
    void consume_all(Workers::Consume const& consume, bool also_work) {
        std::unique_lock lock(mutex_);
        while (!ended_ && consumed_ < batches_) {
            Batch const next = batch(consumed_);
            if (ready_[next.slot]) {
                lock.unlock();
                if (!consume(next)) return;
                lock.lock();
                ready_[next.slot] = false;
                ++consumed_;
                changed_.notify_all();
            } else if (also_work && can_start()) {
                compute_next(0, lock);
            } else {
                changed_.wait(lock);
            }
        }
        if (failure_) std::rethrow_exception(failure_);
    }

    void end(std::exception_ptr const& failure = nullptr) {
        std::lock_guard const lock(mutex_);
        ended_ = true;
        if (!failure_) failure_ = failure;
        changed_.notify_all();
    }

private:
    Batch batch(std::uint64_t number) const {
        std::uint64_t const start = first_ + number * batch_size_;
        return {start, std::min<std::uint64_t>(batch_size_, last_ - start), number % ready_.size()};
    }
    bool can_start() const { return started_ < batches_ && started_ < consumed_ + ready_.size(); }

    void compute_next(std::size_t worker, std::unique_lock<std::mutex>& lock) {
        Batch const next = batch(started_++);
        lock.unlock();
        try {
            work_(worker, next);
        } catch (...) {
            end(std::current_exception());
        }
        lock.lock();
        ready_[next.slot] = true;
        changed_.notify_all();
    }

    std::uint64_t first_, last_, batch_size_, batches_;
    std::uint64_t started_ = 0, consumed_ = 0;
    std::vector<bool> ready_;
    bool ended_ = false;
    std::exception_ptr failure_;
    Workers::Work const& work_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

}  // namespace

void Workers::run(std::uint64_t first, std::uint64_t last, Work const& work, Consume const& consume) const {
    if (last <= first) return;
    // A short run is still shared among all workers.
    std::uint64_t const tiles_each = std::max<std::uint64_t>((last - first) / (8 * size()) / tile_, 1);
    Schedule schedule(first, last, std::min<std::uint64_t>(batch_size_, tiles_each * tile_), slots(), work);

    std::size_t const own = on_gpu_ ? 0 : 1;
    auto const others = static_cast<int>(std::min<std::uint64_t>(size(), schedule.batches()) - own);
    std::jthread team;
    if (others > 0) {
        team = std::jthread([&] {
            try {
                kernels::run_on_cores(others, [&](int i) { schedule.serve(own + i); });
            } catch (...) {
                schedule.end(std::current_exception());
            }
        });
    }
    try {
        schedule.consume_all(consume, own > 0);
    } catch (...) {
        schedule.end();
        throw;
    }
    schedule.end();
}

}  // namespace sidis::host
