#pragma once

#include <deque>

#include "tests/simulator/device/statistics.hpp"
#include "tests/simulator/ptx/module.hpp"

namespace sidis::simulator {

struct FatBinary {
    void const* wrapper;
    std::unique_ptr<Module> module;  ///< Null until one of its kernels is needed.
};

struct RegisteredKernel {
    FatBinary* binary;
    std::string mangled_name;
    std::unique_ptr<Kernel> compiled;
    Statistics statistics;

    /// Compiles it on the first call.
    Kernel const& code(Memory& memory);
};

/// What nvcc's start-up code announces. A kernel goes by the address of its stub on the host.
struct Registry {
    std::deque<FatBinary> binaries;
    std::size_t unregistered = 0;
    std::map<void const*, RegisteredKernel> kernels;

    RegisteredKernel& kernel(void const* stub);
};

Registry& registry();

}  // namespace sidis::simulator
