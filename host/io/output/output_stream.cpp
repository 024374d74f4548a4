#include "host/io/output/output_stream.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <chrono>
#include <csignal>
#include <system_error>
#include <thread>
#include <utility>

#include <fmt/format.h>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// Opening such a name anew would lose the descriptor's place in a file, and fails for a socket.
std::optional<int> descriptor_named(std::filesystem::path path) {
    constexpr int most_links = 8;
    if (path == "-") return STDOUT_FILENO;
    std::error_code no_link;
    for (int links = 0; links < most_links && !no_link; ++links) {
        std::filesystem::path const folder = path.parent_path();
        if (folder == "/dev/fd" || folder == "/proc/self/fd") {
            if (auto const number = parse_integer(path.filename().string())) return static_cast<int>(*number);
        }
        path = folder / read_symlink(path, no_link);
    }
    return std::nullopt;
}

/// While it lives, this thread's write to a closed pipe only fails, whatever the program does with SIGPIPE.
class BrokenPipeShield {
public:
    BrokenPipeShield() {
        sigemptyset(&signal_);
        sigaddset(&signal_, SIGPIPE);
        pthread_sigmask(SIG_BLOCK, &signal_, &before_);
    }
    BrokenPipeShield(BrokenPipeShield const&) = delete;
    BrokenPipeShield& operator=(BrokenPipeShield const&) = delete;
    ~BrokenPipeShield() {
        timespec const at_once{};
        if (sigismember(&before_, SIGPIPE) == 0) sigtimedwait(&signal_, nullptr, &at_once);
        pthread_sigmask(SIG_SETMASK, &before_, nullptr);
    }

private:
    sigset_t signal_{}, before_{};
};

}  // namespace

bool is_stream(std::filesystem::path const& path) {
    std::error_code ignored;
    return descriptor_named(path) || is_fifo(path, ignored) || is_character_file(path, ignored);
}

bool is_standard_output(std::filesystem::path const& path) { return descriptor_named(path) == STDOUT_FILENO; }

OutputStream::OutputStream(std::filesystem::path path) : path_(std::move(path)) { try_to_open(); }

OutputStream::~OutputStream() {
    if (descriptor_ >= 0) close(descriptor_);
}

std::string OutputStream::name() const { return path_ == "-" ? "standard output" : path_.string(); }

void OutputStream::try_to_open() {
    std::optional<int> const given = descriptor_named(path_);
    descriptor_ = given ? fcntl(*given, F_DUPFD_CLOEXEC, 0)
                        : open(path_.c_str(), O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
    int const error = descriptor_ < 0                                         ? errno
                      : (fcntl(descriptor_, F_GETFL) & O_ACCMODE) == O_RDONLY ? EBADF
                                                                              : 0;
    if (error == 0 || (error == ENXIO && is_fifo(path_))) return;  // that pipe has no reader yet
    if (descriptor_ >= 0) close(std::exchange(descriptor_, -1));
    throw InputError(fmt::format("{}: cannot write there: {}. Choose another output.", name(),
                                 std::generic_category().message(error)));
}

void OutputStream::await_reader(RunOptions const& options) {
    if (descriptor_ < 0) try_to_open();
    if (descriptor_ < 0) options.note(name() + ": waiting for a program to read this pipe.");
    for (; descriptor_ < 0; try_to_open()) {
        if (options.stopped()) throw std::runtime_error(name() + ": stopped while waiting for a reader.");
        std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
}

void OutputStream::write(std::span<char const> bytes) const {
    BrokenPipeShield const shield;
    while (!bytes.empty()) {
        ssize_t const count = ::write(descriptor_, bytes.data(), bytes.size());
        if (count >= 0) {
            bytes = bytes.subspan(count);
        } else if (errno == EAGAIN) {
            pollfd room{descriptor_, POLLOUT, 0};
            poll(&room, 1, -1);
        } else if (errno == EPIPE) {
            throw std::runtime_error(name() +
                                     ": its reader closed the pipe before the last event. See whether that "
                                     "program failed, or ask for only as many events as it takes.");
        } else if (int const error = errno; error != EINTR) {
            throw std::system_error(error, std::generic_category(), name() + ": cannot write");
        }
    }
}

}  // namespace sidis::host
