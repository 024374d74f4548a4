#include "process.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdint>
#include <ctime>

namespace sidis::app {
namespace {

// A signal handler can reach nothing but globals.
std::atomic<bool> stop_requested = false;
std::atomic<std::int64_t> first_signal_ms = 0;

void on_stop_signal(int number) {
    // `timeout` and batch systems signal a process and then its group. That is one request, not two.
    constexpr std::int64_t echo_ms = 100;
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC, &time);
    std::int64_t const now_ms = time.tv_sec * 1000 + time.tv_nsec / 1'000'000;

    stop_requested = true;
    std::int64_t first_ms = 0;
    if (first_signal_ms.compare_exchange_strong(first_ms, now_ms) || now_ms - first_ms < echo_ms) return;
    std::signal(number, SIG_DFL);
    std::raise(number);
}

}  // namespace

std::atomic<bool> const& handle_signals() {
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    struct sigaction action {};
    action.sa_handler = on_stop_signal;
    action.sa_flags = SA_RESTART;
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    return stop_requested;
}

void reserve_standard_descriptors() {
    for (int const descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(descriptor, F_GETFD) == -1) open("/dev/null", O_RDONLY);  // so that writing still fails
    }
}

}  // namespace sidis::app
