#include "tests/simulator/runtime/registry.hpp"

#include "tests/simulator/fault.hpp"
#include "tests/simulator/ptx/compiler.hpp"
#include "tests/simulator/ptx/fat_binary.hpp"
#include "tests/simulator/runtime/node.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

void print_statistics() {
    std::multimap<std::string, Statistics const*> by_name;
    for (auto const& [stub, kernel] : registry().kernels)
        if (kernel.statistics.launches > 0) by_name.emplace(kernel.compiled->name, &kernel.statistics);
    fmt::print(stderr, "{}\n", Statistics::heading());
    for (auto const& [name, statistics] : by_name) fmt::print(stderr, "{}\n", statistics->row(name));
}

void end_program(Node& node) {
    if (auto const operation = node.streams.unawaited(every_device); operation && !node.has_failed)
        fault("no wait before the exit for {} on stream {}", operation->name, operation->stream);
    if (trace_file()) std::fflush(trace_file());
    if (settings().skew) fmt::print(stderr, "SIM SKEW: {} values were changed\n", node.totals.skewed_values);
    if (node.totals.launches == 0 || settings().quiet) return;
    fmt::print(stderr, "{}\n", node.totals.closing_line());
    if (settings().statistics) print_statistics();
}

}  // namespace

Kernel const& RegisteredKernel::code(Memory& memory) {
    if (!binary->module) binary->module = std::make_unique<Module>(ptx_of(binary->wrapper), memory);
    if (!compiled) compiled = std::make_unique<Kernel>(compile(*binary->module, mangled_name));
    return *compiled;
}

RegisteredKernel& Registry::kernel(void const* stub) {
    auto const found = kernels.find(stub);
    if (found == kernels.end()) fault("{} is no kernel", stub);
    return found->second;
}

Registry& registry() {
    static auto* const only = new Registry;
    return *only;
}

extern "C" {

void** __cudaRegisterFatBinary(void* wrapper) {
    std::lock_guard const lock(node().mutex);
    return reinterpret_cast<void**>(&registry().binaries.emplace_back(FatBinary{wrapper}));
}

void __cudaRegisterFatBinaryEnd(void**) {}

void __cudaRegisterVar(void**, char*, char*, char const*, int, std::size_t, int, int) {}

void __cudaRegisterFunction(void** binary, char const* stub, char*, char const* name, int, void*, void*,
                            void*, void*, int*) {
    std::lock_guard const lock(node().mutex);
    registry().kernels[stub] = {reinterpret_cast<FatBinary*>(binary), name};
}

void __cudaUnregisterFatBinary(void**) {
    std::lock_guard const lock(node().mutex);
    if (++registry().unregistered == registry().binaries.size()) end_program(node());
}

}  // extern "C"

}  // namespace sidis::simulator
