#pragma once

#include <gmock/gmock.h>
#include <sys/resource.h>

#include <cstdlib>

#include "tests/simulator/checks/kernels.hpp"

namespace sidis::simulator {

inline cudaStream_t new_stream() {
    cudaStream_t stream = nullptr;
    cudaStreamCreateWithFlags(&stream, cudaStreamNonBlocking);
    return stream;
}

struct Shape {
    dim3 grid = 1, block = 1;
    cudaStream_t stream = cudaStreamPerThread;
    std::size_t shared_bytes = 0;
};

template <class... Parameters>
cudaError_t launch(void (*kernel)(Parameters...), Shape const& shape,
                   std::type_identity_t<Parameters>... values) {
    void* arguments[] = {&values..., nullptr};
    return cudaLaunchKernel(reinterpret_cast<void const*>(kernel), shape.grid, shape.block, arguments,
                            shape.shared_bytes, shape.stream);
}

inline cudaError_t finish(cudaStream_t stream = cudaStreamPerThread) { return cudaStreamSynchronize(stream); }

template <class T>
T* device_copy(std::vector<T> const& values) {
    void* buffer = nullptr;
    cudaMalloc(&buffer, values.size() * sizeof(T));
    cudaMemcpyAsync(buffer, values.data(), values.size() * sizeof(T), cudaMemcpyHostToDevice,
                    cudaStreamPerThread);
    finish();
    return static_cast<T*>(buffer);
}

template <class T = f64>
T* device_zeros(std::size_t count) {
    return device_copy(std::vector<T>(count));
}

template <class T>
std::vector<T> host_copy(T const* buffer, std::size_t count) {
    std::vector<T> values(count);
    cudaMemcpyAsync(values.data(), buffer, count * sizeof(T), cudaMemcpyDeviceToHost, cudaStreamPerThread);
    finish();
    return values;
}

inline f64* pinned_value() {
    void* buffer = nullptr;
    cudaHostAlloc(&buffer, sizeof(f64), cudaHostAllocDefault);
    return static_cast<f64*>(buffer);
}

/// While it lives, a death test starts the program anew with these variables, which the simulator reads only
/// once.
class ChildSettings {
public:
    ChildSettings(std::initializer_list<std::pair<char const*, char const*>> variables)
        : variables_(variables) {
        testing::GTEST_FLAG(death_test_style) = "threadsafe";
        rlimit const no_core{};
        setrlimit(RLIMIT_CORE, &no_core);
        for (auto const& [name, value] : variables_) setenv(name, value, 1);
    }
    ChildSettings(ChildSettings const&) = delete;
    ChildSettings& operator=(ChildSettings const&) = delete;
    ~ChildSettings() {
        for (auto const& [name, value] : variables_) unsetenv(name);
    }

private:
    std::vector<std::pair<char const*, char const*>> variables_;
};

/// Runs a body with its expectations in a process of its own, whose standard error must match the pattern.
template <class Body>
void expect_in_child(Body const& body, std::string const& pattern = "") {
    EXPECT_EXIT((body(), std::exit(testing::Test::HasFailure())), testing::ExitedWithCode(0), pattern);
}

template <class Body>
void expect_fault(Body const& body, std::string const& pattern) {
    EXPECT_DEATH((body(), std::exit(0)), "SIM FAULT: .*" + pattern);
}

}  // namespace sidis::simulator
