#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <sidis/options.hpp>

namespace sidis {

struct CpuInfo {
    std::string name;
    int cores;               ///< Those that the process may use.
    std::vector<Simd> simd;  ///< Levels that this build can run here, narrowest first.
    std::string kokkos;      ///< Version and execution space.
};

struct GpuInfo {
    int ordinal;
    std::string name;
    int compute_capability;  ///< 80 for sm_80.
    std::uint64_t memory_bytes;
};

struct Devices {
    CpuInfo cpu;
    std::vector<GpuInfo> gpus;
    std::string why_no_gpu;  ///< Set when `gpus` is empty.
};

Devices list_devices();

std::string_view name(Simd simd);

}  // namespace sidis
