#include "host/run/mpi_calls.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include <sidis/error.hpp>

#ifdef SIDIS_HAS_MPI
#include <mpi.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <thread>
#endif

namespace sidis::host::mpi {
namespace {

/// Open MPI's mpirun sets the first; MPICH's, Intel's and `srun --mpi=pmi2` the second; `srun --mpi=pmix`
/// the third, which has no size beside it.
bool launched_with_others() {
    for (char const* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE"}) {
        if (char const* const size = std::getenv(name)) return std::string_view(size) != "1";
    }
    char const* const tasks = std::getenv("SLURM_STEP_NUM_TASKS");
    return std::getenv("PMIX_RANK") != nullptr && (tasks == nullptr || std::string_view(tasks) != "1");
}

}  // namespace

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

}  // namespace

// MPI's default error handler ends the job, so no status needs checking.
World join(bool /*independent*/) {
    if (!launched_with_others()) return {};
    int started = 0;
    MPI_Initialized(&started);
    if (started == 0) {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &provided);
        std::atexit(leave_mpi);
    }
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

void abort_at_exit() { must_abort() = true; }

#else

World join(bool independent) {
    if (independent || !launched_with_others()) return {};
    throw InputError(
        "an MPI launcher started several processes, but this build has no MPI. "
        "Install it (Debian: libopenmpi-dev) and build again, "
        "or give each process its own --shard and output.");
}

// A job of one never calls these.
void broadcast(void*, std::size_t, std::uint32_t) { throw std::logic_error("this build has no MPI"); }
void gather(void const*, std::size_t, void*) { throw std::logic_error("this build has no MPI"); }
void abort_at_exit() {}

#endif

}  // namespace sidis::host::mpi
