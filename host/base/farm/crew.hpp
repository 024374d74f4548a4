#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace sidis::host {

/// Short tasks, done by whichever threads wait in `work_until`. It has no threads of its own, so a run's
/// workers can do them between their batches. Its lock also guards all that those threads wait for.
class Crew {
public:
    using Lock = std::unique_lock<std::mutex>;
    /// It starts and ends with the lock held, and does its work in `unlocked`.
    using Task = std::function<void(Lock&)>;

    Lock lock() { return Lock(mutex_); }

    /// These five need the lock.
    void post(Task task) { tasks_.push_back(std::move(task)); }
    void post_first(Task task) { tasks_.push_front(std::move(task)); }
    /// For a thread that would otherwise sleep. `has_tasks` does not count it.
    void post_spare(Task task) { spare_tasks_.push_back(std::move(task)); }
    bool has_tasks() const { return !tasks_.empty(); }
    bool is_idle() const { return tasks_.empty() && running_ == 0; }

    /// Call after posting, or after any other change that a thread may wait for. The end of a task does.
    void wake() { changed_.notify_all(); }

    /// Does tasks, or sleeps, until `ready`. Once a task has failed, both throw its exception.
    void work_until(Lock& lock, std::function<bool()> const& ready);
    void wait_until(Lock& lock, std::function<bool()> const& ready);
    /// Ends all work as a failed task does.
    void fail(Lock& lock, std::exception_ptr const& failure);

    template <class Work>
    static void unlocked(Lock& lock, Work const& work) {
        lock.unlock();
        work();
        lock.lock();
    }

private:
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Task> tasks_, spare_tasks_;
    int running_ = 0;
    std::exception_ptr failure_;
};

/// Threads that do nothing but a crew's tasks, for as long as this object lives.
class CrewThreads {
public:
    CrewThreads(Crew& crew, int count);
    CrewThreads(CrewThreads const&) = delete;
    CrewThreads& operator=(CrewThreads const&) = delete;
    ~CrewThreads() { dismiss(); }

private:
    void serve() noexcept;
    void dismiss();

    Crew& crew_;
    bool dismissed_ = false;
    std::vector<std::jthread> threads_;
};

}  // namespace sidis::host
