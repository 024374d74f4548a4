#include <cstring>

#include "tests/simulator/device/execution.hpp"
#include "tests/simulator/fault.hpp"
#include "tests/simulator/runtime/node.hpp"
#include "tests/simulator/runtime/registry.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

constexpr std::size_t most_shared_bytes = std::size_t{48} << 10;
constexpr u32 most_blocks_in_y_or_z = 65535;
constexpr int blocks_per_multiprocessor = 3;

/// Between the <<<...>>> and the stub that it calls.
thread_local cudaLaunchConfig_t pushed_configuration;

Dimensions dimensions_of(dim3 size) { return {size.x, size.y, size.z}; }

void check_shape(Launch const& launch) {
    Kernel const& kernel = *launch.kernel;
    u64 const blocks = volume(launch.grid), threads = volume(launch.block);
    std::size_t const shared = kernel.shared_bytes + launch.dynamic_shared_bytes;
    if (blocks == 0 || launch.grid[0] > INT32_MAX ||
        std::max(launch.grid[1], launch.grid[2]) > most_blocks_in_y_or_z || threads == 0 ||
        threads > kernel.max_threads || shared > most_shared_bytes)
        fault("bad launch of {}: {} blocks of {} threads with {} bytes of shared memory", kernel.name, blocks,
              threads, shared);
}

std::vector<std::byte> packed_parameters(Kernel const& kernel, void** arguments) {
    std::vector<std::byte> packed(kernel.parameter_bytes);
    for (auto const& [offset, bytes] : kernel.parameters)
        std::memcpy(packed.data() + offset, *arguments++, bytes);
    return packed;
}

cudaError_t planted_launch_error(Node& node) {
    node.has_failed |= settings().launch_error != 0;
    return static_cast<cudaError_t>(settings().launch_error);
}

cudaError_t launch_kernel(cudaLaunchConfig_t const& configuration, void const* stub, void** arguments) {
    return stream_call(configuration.stream, [&](Node& node, Stream& stream) {
        if (settings().launch_error != 0) return planted_launch_error(node);
        if (stream.device != Node::current())
            fault("launch on a stream of device {} from device {}", stream.device, Node::current());
        RegisteredKernel& registered = registry().kernel(stub);
        Kernel const& kernel = registered.code(node.memory);
        auto const operation = node.streams.stamp(stream, kernel.name);
        Launch launch{&kernel,
                      dimensions_of(configuration.gridDim),
                      dimensions_of(configuration.blockDim),
                      configuration.dynamicSmemBytes,
                      packed_parameters(kernel, arguments),
                      stream.device,
                      &node.memory,
                      settings().statistics ? &registered.statistics : nullptr,
                      operation};
        check_shape(launch);
        trace("s{} launch {} {}", stream.number, kernel.name, volume(launch.grid) * volume(launch.block));
        if (node.totals.launches++ == settings().fail_after && settings().fail_after > 0) {
            node.has_failed = true;
            node.submit(stream, operation, [&device = node.devices[stream.device]] { device.broken = true; });
        } else {
            node.submit(stream, operation, [&node, launch = std::move(launch)]() mutable {
                execute(launch);
                node.totals.skewed_values += launch.skewed_values;
            });
        }
        return cudaSuccess;
    });
}

}  // namespace

extern "C" {

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, std::size_t shared_bytes, cudaStream_t stream) {
    pushed_configuration = {grid, block, shared_bytes, stream};
    return 0;
}

cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, std::size_t* shared_bytes, void* stream) {
    *grid = pushed_configuration.gridDim;
    *block = pushed_configuration.blockDim;
    *shared_bytes = pushed_configuration.dynamicSmemBytes;
    *static_cast<cudaStream_t*>(stream) = pushed_configuration.stream;
    return cudaSuccess;
}

cudaError_t __cudaGetKernel(void const** kernel, void const* stub) {
    *kernel = stub;
    return cudaSuccess;
}

cudaError_t cudaLaunchKernel(void const* stub, dim3 grid, dim3 block, void** arguments,
                             std::size_t shared_bytes, cudaStream_t stream) {
    return launch_kernel({grid, block, shared_bytes, stream}, stub, arguments);
}

cudaError_t __cudaLaunchKernel(void const* stub, dim3 grid, dim3 block, void** arguments,
                               std::size_t shared_bytes, cudaStream_t stream) {
    return cudaLaunchKernel(stub, grid, block, arguments, shared_bytes, stream);
}

cudaError_t cudaLaunchKernelExC(cudaLaunchConfig_t const* configuration, void const* stub, void** arguments) {
    trace("dependent launch");
    return launch_kernel(*configuration, stub, arguments);
}

/// It loads the kernel, so it is the first call to learn that the driver cannot.
cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, void const* stub) {
    return device_call([&](Node& node, Device const&) {
        int const error = settings().launch_error;
        if (error == cudaErrorNoKernelImageForDevice || error == cudaErrorUnsupportedPtxVersion)
            return planted_launch_error(node);
        RegisteredKernel& registered = registry().kernel(stub);
        Kernel const& kernel = registered.code(node.memory);
        *attributes = {};
        attributes->ptxVersion = registered.binary->module->target();
        attributes->binaryVersion = 80;
        attributes->maxThreadsPerBlock = static_cast<int>(kernel.max_threads);
        attributes->sharedSizeBytes = kernel.shared_bytes;
        attributes->localSizeBytes = kernel.local_bytes;
        return cudaSuccess;
    });
}

cudaError_t cudaOccupancyMaxActiveBlocksPerMultiprocessorWithFlags(int* blocks, void const*, int, std::size_t,
                                                                   unsigned) {
    *blocks = blocks_per_multiprocessor;
    return cudaSuccess;
}

}  // extern "C"

}  // namespace sidis::simulator
