#include "tests/simulator/fault.hpp"

#include <cstdio>
#include <cstdlib>

namespace sidis::simulator {

void abort_with(std::string const& message) {
    fmt::print(stderr, "SIM FAULT: {}\n", message);
    std::fflush(nullptr);  // the trace leads up to the fault
    std::abort();
}

}  // namespace sidis::simulator
