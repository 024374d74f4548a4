#include "host/base/farm/ranks.hpp"

#include <algorithm>
#include <exception>

#include <fmt/format.h>

#include <sidis/error.hpp>
#include <sidis/launch.hpp>

namespace sidis::host {

Mpi chosen_mpi(RunOptions const& options) {
    return options.mpi == Mpi::automatic ? mpi_from_environment() : options.mpi;
}

Ranks::Ranks(RunOptions const& options, bool shares_by_default) {
    Launch const launch = this_launch();
    Mpi const choice = chosen_mpi(options);
    if (choice == Mpi::off || (choice == Mpi::automatic && !(shares_by_default && launch.several))) return;
    mpi::World const world = mpi::join(launch, options);
    index_ = world.index;
    count_ = world.count;
}

Ranks::~Ranks() {
    if (count_ > 1 && !failed_together_ && std::uncaught_exceptions() > exceptions_at_start_)
        mpi::abort_at_exit();
}

bool Ranks::agree_on(std::string const& text) const { return everywhere(broadcast(text) == text); }

bool Ranks::everywhere(bool here) const { return std::ranges::count(gather<char>(here ? 1 : 0), 0) == 0; }

void Ranks::together(std::function<void()> const& work) {
    enum Outcome : char { done, bad_input, failure };
    Outcome outcome = done;
    std::exception_ptr thrown;
    std::string message;
    try {
        work();
    } catch (std::exception const& error) {
        outcome = dynamic_cast<InputError const*>(&error) != nullptr ? bad_input : failure;
        thrown = std::current_exception();
        message = error.what();
    }
    std::vector<Outcome> const outcomes = gather(outcome);
    auto const failed = std::ranges::find_if(outcomes, [](Outcome other) { return other != done; });
    if (failed == outcomes.end()) return;

    auto const culprit = static_cast<std::uint32_t>(failed - outcomes.begin());
    message = broadcast(message, culprit);
    failed_together_ = true;
    if (thrown) std::rethrow_exception(thrown);
    message = fmt::format("rank {}: {}", culprit, message);
    if (*failed == bad_input) throw InputError(message);
    throw std::runtime_error(message);
}

}  // namespace sidis::host
