#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <thread>

#include <sidis/error.hpp>
#include <sidis/launch.hpp>

#include "host/base/farm/mpi_calls.hpp"
#include "host/base/farm/roll_call.hpp"

namespace sidis::host {
namespace {

using CommandKind = LaunchedCommand::Kind;

constexpr int STATUS_OF_FAILURE = 1, STATUS_OF_BAD_INPUT = 2;

/// Ranks that read or print to files of their own do not run the same command.
std::string redirections() {
    std::string files;
    for (int const descriptor : {STDIN_FILENO, STDOUT_FILENO}) {
        struct stat status {};
        if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode))
            files += fmt::format(" {}:{}", descriptor, status.st_ino);
    }
    return files;
}

/// A name such as /dev/fd/63, from a shell's `<(...)`, is the same on all ranks though its content is not.
bool reads_own_stream(std::string const& arguments) {
    return std::ranges::any_of(std::array{"/dev/fd/", "/dev/stdin", "/proc/self/"},
                               [&](char const* name) { return arguments.find(name) != std::string::npos; });
}

/// One command of one of several ranks, where the user has left the choice open.
class RankCommand {
public:
    RankCommand(LaunchedCommand const& command, Launch launch, RunOptions const& options,
                std::function<int(Mpi)> const& run)
        : command_(command), launch_(std::move(launch)), options_(options), run_(run) {}

    int run() const {
        bool const shares = may_start_mpi();
        // Nodes may have no folder in common, and ranks without shards can hardly mean anything but to share.
        if (shares && (launch_.direct || (is(CommandKind::generates) && !launch_.one_node)))
            return run_(Mpi::on);
        if (launch_.same_arguments) return launch_.rank == 0 ? run_(Mpi::off) : leave_to(0);
        // A script may want what is printed on each of its ranks.
        if (is(CommandKind::prints) && !launch_.direct) return run_(Mpi::off);
        if (is(CommandKind::integrates) && launch_.output_taken) return run_(Mpi::off);

        RollCall const call(launch_, command_.name, job());
        if (!call.held()) return run_(is(CommandKind::generates) ? Mpi::automatic : Mpi::off);
        int const runner = call.settle(shares && all_have_come(call) ? RollCall::every_rank : launch_.rank);
        if (runner == RollCall::every_rank) return run_(Mpi::on);
        return runner == launch_.rank ? run_for_all(call) : wait_for(runner, call);
    }

private:
    bool is(CommandKind kind) const { return command_.kind == kind; }
    bool generates() const { return is(CommandKind::generates) || is(CommandKind::generates_shard); }

    /// An integral leaves the one start of MPI to a `generate` that may follow.
    bool may_start_mpi() const {
        return (generates() || (is(CommandKind::integrates) && launch_.last_command)) &&
               mpi::can_start(launch_);
    }

    std::string job() const {
        std::error_code ignored;
        bool const only_prints = is(CommandKind::prints) || is(CommandKind::integrates);
        return fmt::format("{}\n{}\n{}\n{}", reads_own_stream(command_.arguments) ? launch_.rank : -1,
                           std::filesystem::current_path(ignored).string(), command_.arguments,
                           only_prints ? redirections() : "");
    }

    bool all_have_come(RollCall const& call) const {
        std::chrono::seconds const patience(is(CommandKind::generates) ? 30 : 5);
        RollCall::Attendance const attendance = call.wait_for_all(patience, options_);
        if (attendance == RollCall::Attendance::unknown) {
            options_.note(
                fmt::format("not every rank came to this command within {} s, so it runs without MPI. "
                            "--mpi off saves the wait, and --mpi on waits for all.",
                            patience.count()));
        }
        return attendance == RollCall::Attendance::all;
    }

    int run_for_all(RollCall const& call) const {
        try {
            int const status = run_(Mpi::off);
            call.post_status(status);
            return status;
        } catch (InputError const&) {
            call.post_status(STATUS_OF_BAD_INPUT);
            throw;
        } catch (...) {
            call.post_status(STATUS_OF_FAILURE);
            throw;
        }
    }

    int wait_for(int runner, RollCall const& call) const {
        leave_to(runner);
        int const status = call.await_status(runner, options_);
        // The launcher ends the job when the first rank fails, so the runner must get to say why.
        if (status != 0) std::this_thread::sleep_for(std::chrono::milliseconds(500));
        return status;
    }

    /// One rank tells of work that all could have shared.
    int leave_to(int runner) const {
        bool const could_share = generates() || is(CommandKind::integrates);
        if (!could_share || launch_.rank != (runner == 0 ? 1 : 0)) return 0;
        char const* const reason = mpi::built_in() ? "MPI starts only once in a launched script, so give the "
                                                     "command a launch of its own to share it."
                                                   : "This build has no MPI.";
        options_.note(
            fmt::format("rank {} runs this `{}` alone, for all. {} With --mpi off each runs its own.", runner,
                        command_.name, reason));
        return 0;
    }

    LaunchedCommand const& command_;
    Launch launch_;
    RunOptions const& options_;
    std::function<int(Mpi)> const& run_;
};

}  // namespace
}  // namespace sidis::host

namespace sidis {

Mpi mpi_from_environment() {
    std::string const text = host::text_in_variable("SIDIS_MPI");
    if (text.empty() || text == "auto") return Mpi::automatic;
    if (text == "on" || text == "off") return text == "on" ? Mpi::on : Mpi::off;
    throw InputError(fmt::format("SIDIS_MPI: '{}' is not one of auto, on, off.", text));
}

int run_launched(LaunchedCommand const& command, RunOptions const& options,
                 std::function<int(Mpi)> const& run) {
    using enum LaunchedCommand::Kind;
    if (options.mpi == Mpi::on && command.kind != prints && command.kind != writes) return run(Mpi::on);
    host::Launch launch = host::this_launch();
    if (options.mpi == Mpi::off || !launch.several) return run(Mpi::off);
    return host::RankCommand(command, std::move(launch), options, run).run();
}

}  // namespace sidis
