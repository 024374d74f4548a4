#include "host/base/farm/crew.hpp"

namespace sidis::host {

void Crew::work_until(Lock& lock, std::function<bool()> const& ready) {
    while (true) {
        wait_until(lock, [&] { return has_tasks() || !spare_tasks_.empty() || ready(); });
        if (ready()) return;
        std::deque<Task>& queue = has_tasks() ? tasks_ : spare_tasks_;
        Task const task = std::move(queue.front());
        queue.pop_front();
        ++running_;
        try {
            task(lock);
        } catch (...) {
            fail(lock, std::current_exception());
        }
        --running_;
        wake();
    }
}

void Crew::wait_until(Lock& lock, std::function<bool()> const& ready) {
    changed_.wait(lock, [&] { return failure_ || ready(); });
    if (failure_) std::rethrow_exception(failure_);
}

void Crew::fail(Lock& lock, std::exception_ptr const& failure) {
    if (!lock) lock.lock();
    if (!failure_) failure_ = failure;
    wake();
}

CrewThreads::CrewThreads(Crew& crew, int count) : crew_(crew) {
    try {
        for (int i = 0; i < count; ++i) threads_.emplace_back([this] { serve(); });
    } catch (...) {
        dismiss();
        throw;
    }
}

void CrewThreads::serve() noexcept {
    Crew::Lock lock = crew_.lock();
    try {
        crew_.work_until(lock, [&] { return dismissed_; });
    } catch (...) {
        crew_.fail(lock, std::current_exception());  // for the thread that waits for the result
    }
}

void CrewThreads::dismiss() {
    Crew::Lock const lock = crew_.lock();
    dismissed_ = true;
    crew_.wake();
}

}  // namespace sidis::host
