#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <string>

#include "tests/host/run/job.hpp"

namespace sidis::test {

/// Jobs that need processes of their own.
class Process : public Job {
protected:
    /// Runs bash in the folder. `$job` is a command that generates from the toy card, and `await COMMAND`
    /// waits, for a minute at most, until the command succeeds. Output goes to `notes`.
    int shell(std::string const& script) {
        write_bytes(folder / "toy.card", TOY_CARD + ("mc.seed 11\nfile.gen " + shared_grid().string()));
        write_bytes(folder / "script", "PATH='" SIDIS_PROGRAM_FOLDER "':$PATH" + std::string(R"(
            job='sidis-gpu generate toy.card --threads 1'
            await() { for i in $(seq 6000); do "$@" && return; sleep 0.01; done; exit 99; }
            )") + script + "\n");
        int const status =
            std::system(("cd '" + folder.path().string() + "' && bash script >log 2>&1").c_str());
        notes = bytes_of(folder / "log");
        return WEXITSTATUS(status);
    }
};

#ifdef SIDIS_MPIEXEC

class Mpi : public Process {
protected:
    /// `$ranks` starts two processes on this machine, also in a container.
    int with_ranks(std::string const& script) {
        return shell(
            "export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
            "OMPI_MCA_rmaps_base_oversubscribe=1\n"
            "export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader\n"
            "ranks='timeout 180 " SIDIS_MPIEXEC " -n 2'\n" +
            script);
    }
};

#endif

}  // namespace sidis::test
