#include "host/base/farm/roll_call.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <fstream>
#include <stdexcept>
#include <system_error>

#include "host/base/farm/waiting.hpp"

namespace sidis::host {

RollCall::RollCall(Launch const& launch, std::string const& name, std::string const& job)
    : launch_(launch), job_(digest_of(job)) {
    auto const common = launch.common_folder();
    if (!common) return;
    for (int turn = 0; signature_ < 0; ++turn) {
        folder_ = *common / fmt::format("{}.{}", name, turn);
        std::error_code ignored;
        create_directory(folder_, ignored);
        signature_ = open(file_of_rank(launch.rank).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
        if (signature_ < 0 && errno != EEXIST) return;
    }
    flock(signature_, LOCK_EX);
    if (write(signature_, job_.data(), job_.size()) < 0 || fsync(signature_) != 0) {
        close(signature_);
        signature_ = -1;
    }
}

RollCall::~RollCall() {
    if (held()) close(signature_);
}

RollCall::Attendance RollCall::wait_for_all(std::chrono::seconds patience, RunOptions const& options) const {
    auto const deadline = std::chrono::steady_clock::now() + patience;
    for (int rank = 0; rank < launch_.size;) {
        std::string job;
        if (std::ifstream(file_of_rank(rank)) >> job) {
            if (job != job_) return Attendance::other_jobs;
            ++rank;
        } else if (posted("runner") || std::chrono::steady_clock::now() > deadline) {
            return Attendance::unknown;
        } else {
            pause_while_waiting("the other ranks", options);
        }
    }
    return Attendance::all;
}

int RollCall::settle(int runner) const {
    post("runner", runner);
    return posted("runner").value_or(runner);
}

void RollCall::post_status(int status) const { post("status", status); }

int RollCall::await_status(int runner, RunOptions const& options) const {
    while (true) {
        bool const gone = has_left(runner);
        if (auto const status = posted("status")) return *status;
        if (gone)
            throw std::runtime_error(fmt::format("rank {}, which ran this command for all, died.", runner));
        pause_while_waiting(fmt::format("rank {}", runner), options);
    }
}

// A link is made together with its content, and only once, on a network file system too.
void RollCall::post(std::string const& topic, int value) const {
    std::error_code another_was_first;
    std::filesystem::create_symlink(std::to_string(value), folder_ / (topic + job_), another_was_first);
}

std::optional<int> RollCall::posted(std::string const& topic) const {
    std::error_code missing;
    std::filesystem::path const value = read_symlink(folder_ / (topic + job_), missing);
    return missing ? std::nullopt : std::optional(std::stoi(value.string()));
}

bool RollCall::has_left(int rank) const {
    if (!launch_.one_node) return false;  // a lock may be local to its node
    int const file = open(file_of_rank(rank).c_str(), O_RDONLY | O_CLOEXEC);
    if (file < 0) return true;
    bool const unlocked = flock(file, LOCK_SH | LOCK_NB) == 0;
    close(file);
    return unlocked;
}

}  // namespace sidis::host
