#include "host/base/farm/parallel_jobs.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <stdexcept>
#include <vector>

#include "host/base/farm/allocation.hpp"

namespace sidis::host {

void run_jobs(std::size_t count, std::string_view phase, RunOptions const& options,
              std::function<void(std::size_t)> const& job) {
    std::atomic<std::size_t> next = 0, done = 0;
    auto const work = [&](bool reports) {
        try {
            for (std::size_t number = next++; number < count; number = next++) {
                if (options.stopped()) throw std::runtime_error("stopped while " + std::string(phase));
                job(number);
                ++done;
                if (reports) options.progress({phase, done, count});
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> others;
    std::size_t const threads = std::min(static_cast<std::size_t>(thread_count(options)), count);
    for (std::size_t i = 1; i < threads; ++i) others.push_back(std::async(std::launch::async, work, false));
    work(true);
    for (std::future<void>& other : others) other.get();
    options.progress({phase, count, count});
}

}  // namespace sidis::host
