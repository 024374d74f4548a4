#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

#include "kernels/memory.hpp"

namespace sidis::kernels {
namespace {

class HostMemory final : public Memory {
public:
    /// From calloc, whose pages cost nothing until they are used. Its own address is kept below the block.
    void* allocate(std::size_t bytes) override {
        auto* const whole = static_cast<std::byte*>(std::calloc(bytes + cache_line, 1));
        if (whole == nullptr) throw std::bad_alloc();
        std::byte* const block = whole + cache_line - reinterpret_cast<std::uintptr_t>(whole) % cache_line;
        std::memcpy(block - sizeof whole, &whole, sizeof whole);
        return block;
    }
    void release(void* block) noexcept override { std::free(static_cast<void**>(block)[-1]); }
    void upload(void* block, void const* host, std::size_t bytes) override {
        if (bytes > 0) std::memcpy(block, host, bytes);
    }

private:
    static constexpr std::size_t cache_line = 64;
};

}  // namespace

std::shared_ptr<Memory> host_memory() { return std::make_shared<HostMemory>(); }

}  // namespace sidis::kernels
