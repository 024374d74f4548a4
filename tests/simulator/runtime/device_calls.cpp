#include <cstring>

#include "tests/simulator/fault.hpp"
#include "tests/simulator/runtime/node.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

/// Those of an A100, but for the memory and the multiprocessors.
cudaDeviceProp properties_of(Device const& device) {
    cudaDeviceProp properties{};
    fmt::format_to(properties.name, "PTX interpreter");
    std::memset(properties.uuid.bytes, device.number + 1, sizeof properties.uuid.bytes);
    properties.pciBusID = device.number + 1;
    properties.major = 8;
    properties.totalGlobalMem = settings().device_bytes;
    properties.multiProcessorCount = settings().multiprocessors;
    properties.warpSize = warp_size;
    properties.maxThreadsPerBlock = 1024;
    properties.maxThreadsPerMultiProcessor = 2048;
    properties.maxGridSize[0] = INT32_MAX;
    properties.maxGridSize[1] = properties.maxGridSize[2] = 65535;
    properties.sharedMemPerBlock = properties.sharedMemPerBlockOptin = std::size_t{48} << 10;
    properties.l2CacheSize = 40 << 20;
    properties.memoryBusWidth = 5120;
    return properties;
}

int attribute_of(Device const& device, cudaDeviceAttr attribute) {
    auto const properties = properties_of(device);
    switch (attribute) {
        case cudaDevAttrComputeCapabilityMajor: return properties.major;
        case cudaDevAttrComputeCapabilityMinor: return properties.minor;
        case cudaDevAttrComputeMode:
            return device.busy ? cudaComputeModeExclusiveProcess : cudaComputeModeDefault;
        case cudaDevAttrMultiProcessorCount: return properties.multiProcessorCount;
        case cudaDevAttrWarpSize: return properties.warpSize;
        case cudaDevAttrMaxThreadsPerBlock: return properties.maxThreadsPerBlock;
        case cudaDevAttrMaxThreadsPerMultiProcessor: return properties.maxThreadsPerMultiProcessor;
        case cudaDevAttrMaxGridDimX: return properties.maxGridSize[0];
        case cudaDevAttrMaxGridDimY: return properties.maxGridSize[1];
        case cudaDevAttrMaxSharedMemoryPerBlock:
        case cudaDevAttrMaxSharedMemoryPerBlockOptin: return static_cast<int>(properties.sharedMemPerBlock);
        case cudaDevAttrL2CacheSize: return properties.l2CacheSize;
        case cudaDevAttrGlobalMemoryBusWidth: return properties.memoryBusWidth;
        case cudaDevAttrMemoryClockRate: return 1215000;  // kHz
        case cudaDevAttrClockRate: return 1410000;
        case cudaDevAttrSingleToDoublePrecisionPerfRatio: return 2;
        case cudaDevAttrPciDomainId: return properties.pciDomainID;
        case cudaDevAttrPciBusId: return properties.pciBusID;
        case cudaDevAttrPciDeviceId: return properties.pciDeviceID;
        default: fault("the simulator does not know the device attribute {}", static_cast<int>(attribute));
    }
}

/// For a call that names a device.
template <class Body>
cudaError_t call_about(int ordinal, Body const& body) {
    return runtime_call([&](Node& node) {
        return ordinal < 0 || ordinal >= static_cast<int>(node.devices.size()) ? cudaErrorInvalidDevice
                                                                               : body(node.devices[ordinal]);
    });
}

template <class T>
cudaError_t answer(T* place, T const& value) {
    *place = value;
    return cudaSuccess;
}

}  // namespace

extern "C" {

cudaError_t cudaDriverGetVersion(int* version) { return answer(version, settings().driver_version); }

cudaError_t cudaRuntimeGetVersion(int* version) { return answer(version, CUDART_VERSION); }

cudaError_t cudaGetDeviceCount(int* count) {
    *count = 0;
    return runtime_call([&](Node& node) { return answer(count, static_cast<int>(node.devices.size())); });
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int ordinal) {
    return call_about(ordinal,
                      [&](Device const& device) { return answer(properties, properties_of(device)); });
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int ordinal) {
    return call_about(ordinal,
                      [&](Device const& device) { return answer(value, attribute_of(device, attribute)); });
}

cudaError_t cudaDeviceGetPCIBusId(char* text, int length, int ordinal) {
    return call_about(ordinal, [&](Device const& device) {
        *fmt::format_to_n(text, length - 1, "0000:{:02X}:00.0", properties_of(device).pciBusID).out = '\0';
        return cudaSuccess;
    });
}

cudaError_t cudaGetDevice(int* ordinal) {
    return runtime_call([&](Node&) { return answer(ordinal, Node::current()); });
}

cudaError_t cudaInitDevice(int ordinal, unsigned, unsigned) {
    return call_about(ordinal, [](Device const& device) {
        return device.busy ? cudaErrorDevicesUnavailable : cudaSuccess;
    });
}

cudaError_t cudaSetDevice(int ordinal) {
    cudaError_t const status = cudaInitDevice(ordinal, 0, 0);
    return status == cudaSuccess ? answer(&Node::current(), ordinal) : status;
}

cudaError_t cudaSetDeviceFlags(unsigned) {
    return device_call([](Node&, Device&) { return cudaSuccess; });
}

cudaError_t cudaDeviceReset() {
    return runtime_call([](Node& node) {
        Device& device = node.devices[Node::current()];
        node.streams.wait_for_all(device.ordinal);
        node.streams.destroy_all(device.ordinal);
        node.memory.release_all(device.ordinal);
        node.totals.device_bytes -= std::exchange(device.used, 0);
        device.broken = false;
        device.failure = cudaSuccess;
        return cudaSuccess;
    });
}

}  // extern "C"

}  // namespace sidis::simulator
