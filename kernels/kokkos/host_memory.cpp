#include <cstring>
#include <new>

#include "kernels/memory.hpp"

namespace sidis::kernels {
namespace {

class HostMemory final : public Memory {
public:
    void* allocate(std::size_t bytes) override {
        return std::memset(operator new(bytes, cache_line), 0, bytes);
    }
    void release(void* block) noexcept override { operator delete(block, cache_line); }
    void upload(void* block, void const* host, std::size_t bytes) override {
        if (bytes > 0) std::memcpy(block, host, bytes);
    }

private:
    static constexpr std::align_val_t cache_line{64};
};

}  // namespace

std::shared_ptr<Memory> host_memory() { return std::make_shared<HostMemory>(); }

}  // namespace sidis::kernels
