#pragma once

#include <filesystem>
#include <optional>
#include <string>

/// What an MPI launcher tells a process, without starting MPI.
namespace sidis::host {

struct Launch {
    bool several = false;  ///< A launcher started this process, or its script, beside others.
    int rank = 0;
    std::optional<int> size;
    bool one_node = false;
    /// The launcher is the parent process, so no command follows this one.
    bool last_command = false;
    /// And no script came before it, as far as one can tell, so every rank runs this program.
    bool direct = false;
    bool same_arguments = false;  ///< And it is certain that they all got the same.
    bool output_taken = false;    ///< The script sends this command's output to a pipe or a file.
    std::string id;               ///< The same on all ranks, and new for each launch. Empty if there is none.

    /// A folder in which the ranks of this node can leave word. Unset if none can be made.
    std::optional<std::filesystem::path> node_folder() const;
    /// Likewise for all ranks: on several nodes it lies in the working directory.
    std::optional<std::filesystem::path> common_folder() const;
};

Launch this_launch();
std::optional<int> ranks_on_node();

/// This process among those that a launcher started on its node.
struct PlaceOnNode {
    int rank = 0, ranks = 1;
    bool by_slurm = false;  ///< Slurm started it, and no mpirun inside a job.
};
PlaceOnNode place_on_node();

/// The whole number in an environment variable, or the first of its list. Unset for anything else, and below
/// `least`.
std::optional<int> number_in_variable(char const* name, int least = 1);
/// Empty if it is not set.
std::string text_in_variable(char const* name);

/// A few hexadecimal digits that stand for `text`.
std::string digest_of(std::string const& text);

}  // namespace sidis::host
