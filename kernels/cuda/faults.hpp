#pragma once

#include <cuda_runtime_api.h>

#include <string>

namespace sidis::kernels::cuda {

/// The cause of a failed call and its remedy, in words for a user.
std::string explain(cudaError_t status);

/// Throws GpuError unless the call succeeded.
void check(cudaError_t status, int ordinal, char const* action);

/// For destructors. It keeps quiet about a GPU that has failed, since the first error has been reported.
void ignore(cudaError_t status) noexcept;

}  // namespace sidis::kernels::cuda
