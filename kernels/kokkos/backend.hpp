#pragma once

#include "kernels/launcher.hpp"

// The Kokkos backend: the stages on Kokkos's default execution space, with a thread for each point.
namespace sidis::kernels {

struct KokkosSpace {
    Device device;     ///< With one launcher.
    std::size_t tile;  ///< Enough points to keep all its threads busy.
};

/// Throws std::runtime_error if this Kokkos needs a GPU and there is none.
KokkosSpace open_kokkos();

}  // namespace sidis::kernels
