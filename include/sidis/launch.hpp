#pragma once

#include <functional>
#include <string>

#include <sidis/options.hpp>

/// For programs that an MPI launcher may have started, directly or through a script.
namespace sidis {

/// The variable SIDIS_MPI, or `automatic` without it. Throws InputError unless it is auto, on or off.
Mpi mpi_from_environment();

struct LaunchedCommand {
    enum class Kind {
        prints,           ///< It has no use for MPI, and changes no file.
        writes,           ///< It has no use for MPI, and two copies would collide.
        integrates,       ///< Ranks can share it.
        generates,        ///< Ranks can share it, and need to more than any other.
        generates_shard,  ///< Likewise, but each rank may have a shard of its own.
    };
    Kind kind;
    std::string name;
    std::string arguments;  ///< Those that shape the result, in any spelling that all ranks share.
};

/// Decides who runs a command: all ranks through MPI, one of them for all, or each by itself. Where this
/// process takes part it calls `run`, with the setting for RunOptions::mpi. Returns the exit status.
int run_launched(LaunchedCommand const& command, RunOptions const& options,
                 std::function<int(Mpi)> const& run);

}  // namespace sidis
