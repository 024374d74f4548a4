#include "host/base/farm/launch.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <initializer_list>
#include <sstream>
#include <string_view>

namespace sidis::host {
namespace {

std::optional<int> first_number(std::initializer_list<char const*> names, int least = 1) {
    for (char const* const name : names) {
        if (auto const number = number_in_variable(name, least)) return number;
    }
    return std::nullopt;
}

bool is_launcher(pid_t process) {
    constexpr std::array<std::string_view, 8> launchers = {
        "mpirun", "mpiexec", "orterun", "orted", "prterun", "prted", "slurmstepd", "hydra_pmi_proxy"};
    std::string command;
    std::ifstream(fmt::format("/proc/{}/comm", process)) >> command;
    return std::ranges::any_of(launchers, [&](std::string_view name) { return command.starts_with(name); });
}

/// 0 if it is not known.
pid_t parent_of(pid_t process) {
    std::ifstream status(fmt::format("/proc/{}/status", process));
    for (std::string line; std::getline(status, line);) {
        if (line.starts_with("PPid:")) return std::stoi(line.substr(5));
    }
    return 0;
}

/// Whether standard output is another than that of the script which the launcher started.
bool script_takes_output() {
    pid_t script = getpid();
    while (script > 0 && !is_launcher(parent_of(script))) script = parent_of(script);
    struct stat own {
    }, of_script{};
    if (fstat(STDOUT_FILENO, &own) != 0 ||
        stat(fmt::format("/proc/{}/fd/1", script).c_str(), &of_script) != 0)
        return false;
    return own.st_dev != of_script.st_dev || own.st_ino != of_script.st_ino;
}

bool names_this_program(char const* variable) {
    return std::filesystem::path(text_in_variable(variable)).filename() == program_invocation_short_name;
}

std::string launch_id() {
    std::string const job = text_in_variable("PMIX_NAMESPACE") + text_in_variable("PMI_JOBID");
    if (job.empty()) return {};
    // Open MPI's job names are short, and Slurm gives a requeued job its old one.
    return digest_of(fmt::format("{} {} {} {}", job, getuid(), text_in_variable("SLURM_RESTART_COUNT"),
                                 text_in_variable("OMPI_MCA_orte_precondition_transports")));
}

std::optional<std::filesystem::path> own_folder_in(std::filesystem::path const& parent,
                                                   std::string const& id) {
    if (parent.empty() || id.empty()) return std::nullopt;
    std::filesystem::path const folder = parent / (".sidis-gpu." + id);
    mkdir(folder.c_str(), S_IRWXU);
    struct stat status {};
    if (lstat(folder.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) || status.st_uid != geteuid())
        return std::nullopt;
    return folder;
}

/// Slurm lists the tasks of its nodes as in "4(x2),3".
std::optional<int> slurm_tasks_on_node() {
    int node = number_in_variable("SLURM_NODEID", 0).value_or(0);
    std::istringstream list(text_in_variable("SLURM_STEP_TASKS_PER_NODE"));
    for (std::string group; std::getline(list, group, ',');) {
        std::ranges::replace_if(
            group, [](char c) { return c == '(' || c == 'x'; }, ' ');
        std::istringstream numbers(group);
        int tasks = 0, nodes = 0;
        numbers >> tasks >> nodes;
        if ((node -= std::max(nodes, 1)) < 0) return tasks;
    }
    return std::nullopt;
}

}  // namespace

std::string text_in_variable(char const* name) {
    char const* const text = std::getenv(name);
    return text != nullptr ? text : "";
}

std::optional<int> number_in_variable(char const* name, int least) {
    std::istringstream text(text_in_variable(name));
    int number = 0;
    char next = ',';
    if (!(text >> number) || number < least) return std::nullopt;
    text >> next;
    return next == ',' ? std::optional(number) : std::nullopt;
}

std::string digest_of(std::string const& text) { return fmt::format("{:x}", std::hash<std::string>()(text)); }

std::optional<int> ranks_on_node() { return first_number({"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS"}); }

PlaceOnNode place_on_node() {
    auto const by_mpirun = first_number({"OMPI_COMM_WORLD_LOCAL_RANK", "MPI_LOCALRANKID"}, 0);
    auto const rank = by_mpirun ? by_mpirun : number_in_variable("SLURM_LOCALID", 0);
    auto const ranks = by_mpirun ? ranks_on_node() : slurm_tasks_on_node();
    return rank && ranks && *rank < *ranks ? PlaceOnNode{*rank, *ranks, !by_mpirun} : PlaceOnNode{};
}

// Open MPI's mpirun sets OMPI_*; MPICH's, Intel's and `srun --mpi=pmi2` set PMI_*; `srun --mpi=pmix` sets
// PMIX_RANK, which has no size beside it.
Launch this_launch() {
    Launch launch;
    launch.size = first_number({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"});
    if (!launch.size) {
        if (!number_in_variable("PMIX_RANK", 0)) return {};
        launch.size = number_in_variable("SLURM_STEP_NUM_TASKS");
    }
    if (launch.size == 1) return launch;

    launch.several = true;
    launch.rank = first_number({"OMPI_COMM_WORLD_RANK", "PMI_RANK", "PMIX_RANK"}, 0).value_or(0);
    launch.one_node =
        ranks_on_node() ? ranks_on_node() == launch.size : number_in_variable("SLURM_STEP_NUM_NODES") == 1;
    launch.last_command = is_launcher(getppid());
    launch.output_taken = script_takes_output();
    launch.same_arguments = launch.last_command && names_this_program("OMPI_COMMAND") &&
                            number_in_variable("OMPI_NUM_APP_CTX") == 1;
    // A shell may give way to its last command. Bash then leaves that command's name in `_`.
    launch.direct = text_in_variable("OMPI_COMMAND").empty() ? launch.last_command && !names_this_program("_")
                                                             : launch.same_arguments;
    if (launch.size) launch.id = launch_id();
    return launch;
}

std::optional<std::filesystem::path> Launch::node_folder() const {
    // The launcher removes this one when it ends.
    if (auto folder = own_folder_in(text_in_variable("PMIX_SERVER_TMPDIR"), id)) return folder;
    std::error_code ignored;
    return own_folder_in(std::filesystem::temp_directory_path(ignored), id);
}

std::optional<std::filesystem::path> Launch::common_folder() const {
    std::error_code ignored;
    return one_node ? node_folder() : own_folder_in(std::filesystem::current_path(ignored), id);
}

}  // namespace sidis::host
