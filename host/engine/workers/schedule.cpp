#include <algorithm>
#include <exception>
#include <thread>

#include "host/engine/workers/workers.hpp"
#include "kernels/kokkos/cores.hpp"

namespace sidis::host {
namespace {

/// Hands out batches in order, at most `slots` ahead of the one being consumed.
class Schedule {
public:
    Schedule(std::uint64_t first, std::uint64_t last, std::size_t batch_size, std::size_t slots,
             Workers::Work const& work, Workers::Sharing const& sharing)
        : first_(first),
          last_(last),
          batch_size_(batch_size),
          batches_((last - first + batch_size - 1) / batch_size),
          ready_(slots),
          work_(work),
          crew_(sharing.crew),
          in_use_(sharing.in_use) {}

    std::uint64_t batches() const { return batches_; }

    /// A worker that feeds a GPU leaves the tasks to others.
    void serve(std::size_t worker, bool does_tasks) noexcept {
        Crew::Lock lock = crew_.lock();
        try {
            while (true) {
                if (does_tasks) {
                    crew_.work_until(lock, [&] { return ended_ || (can_start() && !crew_.has_tasks()); });
                } else {
                    crew_.wait_until(lock, [&] { return ended_ || can_start(); });
                }
                if (ended_) return;
                compute_next(worker, lock);
            }
        } catch (...) {
            crew_.fail(lock, std::current_exception());
        }
    }

    /// On a CPU the consumer is also worker 0, so that a run uses no more threads than cores.
    void consume_all(Workers::Consume const& consume, bool also_work) {
        Crew::Lock lock = crew_.lock();
        while (consumed_ < batches_) {
            Batch const next = batch(consumed_);
            crew_.work_until(
                lock, [&] { return ready_[next.slot] || (also_work && can_start() && !crew_.has_tasks()); });
            if (!ready_[next.slot]) {
                compute_next(0, lock);
                continue;
            }
            lock.unlock();
            if (!consume(next)) return;
            lock.lock();
            ready_[next.slot] = false;
            ++consumed_;
            crew_.wake();
        }
    }

    void end(std::exception_ptr const& failure = nullptr) {
        Crew::Lock lock = crew_.lock();
        ended_ = true;
        if (failure) crew_.fail(lock, failure);
        crew_.wake();
    }

private:
    Batch batch(std::uint64_t number) const {
        std::uint64_t const start = first_ + number * batch_size_;
        return {start, std::min<std::uint64_t>(batch_size_, last_ - start), number % ready_.size()};
    }
    bool can_start() const {
        return started_ < batches_ && started_ < consumed_ + ready_.size() && !in_use_(batch(started_).slot);
    }

    void compute_next(std::size_t worker, Crew::Lock& lock) {
        Batch const next = batch(started_++);
        Crew::unlocked(lock, [&] { work_(worker, next); });
        ready_[next.slot] = true;
        crew_.wake();
    }

    std::uint64_t first_, last_, batch_size_, batches_;
    std::uint64_t started_ = 0, consumed_ = 0;
    std::vector<bool> ready_;
    bool ended_ = false;
    Workers::Work const& work_;
    Crew& crew_;
    std::function<bool(std::size_t)> const& in_use_;
};

}  // namespace

void Workers::run(std::uint64_t first, std::uint64_t last, Work const& work, Consume const& consume) const {
    Crew idle;
    run(first, last, work, consume, {idle, [](std::size_t) { return false; }, batch_size_});
}

void Workers::run(std::uint64_t first, std::uint64_t last, Work const& work, Consume const& consume,
                  Sharing const& sharing) const {
    if (last <= first) return;
    Schedule schedule(first, last, std::min(sharing.batch_size, even_batch(last - first)), slots(), work,
                      sharing);

    bool const feeds_gpus = backend_ == Backend::cuda;
    std::size_t const own = feeds_gpus ? 0 : 1;
    auto const others = static_cast<int>(std::min<std::uint64_t>(size(), schedule.batches()) - own);
    std::jthread team;
    if (others > 0) {
        team = std::jthread([&] {
            try {
                kernels::run_on_cores(others, [&](int i) { schedule.serve(own + i, !feeds_gpus); });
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
