#pragma once

#include <chrono>

namespace sidis::host {

class Stopwatch {
public:
    /// Seconds since the start or the last lap.
    double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
    double lap() {
        double const seconds = elapsed();
        start_ = Clock::now();
        return seconds;
    }

private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

}  // namespace sidis::host
