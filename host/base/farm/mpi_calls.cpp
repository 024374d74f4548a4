#include "host/base/farm/mpi_calls.hpp"

#include <cstdlib>
#include <stdexcept>

#include <sidis/error.hpp>

#ifdef SIDIS_HAS_MPI
#include <fmt/format.h>
#include <mpi.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <thread>
#endif

namespace sidis::host::mpi {

#ifdef SIDIS_HAS_MPI

namespace {

std::atomic<bool>& must_abort() {
    static std::atomic<bool> flag = false;
    return flag;
}

void leave_mpi() {
    std::fflush(nullptr);
    int finalised = 0;
    MPI_Finalized(&finalised);
    if (finalised != 0) return;
    if (must_abort()) MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    MPI_Finalize();
}

/// A file that exists once this rank has started MPI.
std::optional<std::filesystem::path> start_marker(Launch const& launch) {
    auto const folder = launch.node_folder();
    return folder ? std::optional(*folder / fmt::format("mpi-started.{}", launch.rank)) : std::nullopt;
}

void note_if_pmi2([[maybe_unused]] RunOptions const& options) {
#ifdef OPEN_MPI
    if (number_in_variable("PMI_RANK", 0) != 0 || !text_in_variable("PMIX_RANK").empty()) return;
    options.note(
        "the launcher speaks PMI-1 or PMI-2, which most builds of Open MPI do not. If MPI fails to start, "
        "use "
        "Open MPI's mpirun or srun --mpi=pmix, or give --mpi off.");
#endif
}

void start(Launch const& launch, RunOptions const& options) {
    if (!can_start(launch)) {
        throw InputError(
            "an earlier command of this launched script has used MPI, which can start only once in it. Give "
            "each command its own mpirun or srun, or run one of them with --mpi off (SIDIS_MPI=off).");
    }
    if (auto const marker = start_marker(launch)) std::ofstream const created(*marker);
    note_if_pmi2(options);
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
    std::atexit(leave_mpi);
}

}  // namespace

bool built_in() { return true; }

bool started() {
    int flag = 0;
    MPI_Initialized(&flag);
    return flag != 0;
}

bool can_start(Launch const& launch) {
    auto const marker = start_marker(launch);
    return !marker || !exists(*marker);
}

// MPI's default error handler ends the job, so no status needs checking.
World join(Launch const& launch, RunOptions const& options) {
    if (!started()) start(launch, options);
    int index = 0, count = 1;
    MPI_Comm_rank(MPI_COMM_WORLD, &index);
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return {static_cast<std::uint32_t>(index), static_cast<std::uint32_t>(count)};
}

void broadcast(void* bytes, std::size_t size, std::uint32_t from) {
    MPI_Bcast(bytes, static_cast<int>(size), MPI_BYTE, static_cast<int>(from), MPI_COMM_WORLD);
}

void gather(void const* mine, std::size_t size, void* all) {
    MPI_Request request{};
    auto const count = static_cast<int>(size);
    MPI_Iallgather(mine, count, MPI_BYTE, all, count, MPI_BYTE, MPI_COMM_WORLD, &request);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

void add_up(std::span<double> values) {
    MPI_Allreduce(MPI_IN_PLACE, values.data(), static_cast<int>(values.size()), MPI_DOUBLE, MPI_SUM,
                  MPI_COMM_WORLD);
}

void abort_at_exit() { must_abort() = true; }

#else

bool built_in() { return false; }
bool started() { return false; }
bool can_start(Launch const& /*launch*/) { return false; }

World join(Launch const& /*launch*/, RunOptions const& /*options*/) {
    throw InputError(
        "this build has no MPI, so ranks cannot share a job. Install it (Debian: libopenmpi-dev) and build "
        "again, or give each process its own --shard and output, and --mpi off.");
}

// A job of one never calls these.
void broadcast(void*, std::size_t, std::uint32_t) { throw std::logic_error("this build has no MPI"); }
void gather(void const*, std::size_t, void*) { throw std::logic_error("this build has no MPI"); }
void add_up(std::span<double>) { throw std::logic_error("this build has no MPI"); }
void abort_at_exit() {}

#endif

}  // namespace sidis::host::mpi
