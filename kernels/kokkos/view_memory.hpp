#pragma once

#include <map>

#include "kernels/kokkos/session.hpp"
#include "kernels/memory.hpp"

namespace sidis::kernels::kokkos {

template <class T, class Space>
using Borrowed = Kokkos::View<T*, Space, Kokkos::MemoryUnmanaged>;

/// Each block is a View in one memory space.
template <class Space>
class ViewMemory final : public Memory {
public:
    void* allocate(std::size_t bytes) override {
        if (bytes == 0) return nullptr;
        std::scoped_lock const lock(instance_mutex);
        auto view = std::make_unique<Block>("sidis::buffer", bytes);
        Kokkos::fence();
        void* const block = view->data();
        blocks_[block] = std::move(view);
        return block;
    }

    void release(void* block) noexcept override {
        std::scoped_lock const lock(instance_mutex);
        auto const found = blocks_.find(block);
        // A View that outlives Kokkos, as part of a static object, may not be destroyed.
        if (!Kokkos::is_initialized()) [[maybe_unused]]
            Block const* const kept = found->second.release();
        blocks_.erase(found);
    }

    void upload(void* block, void const* host, std::size_t bytes) override {
        std::scoped_lock const lock(instance_mutex);
        Kokkos::deep_copy(Borrowed<char, Space>(static_cast<char*>(block), bytes),
                          Borrowed<char const, Kokkos::HostSpace>(static_cast<char const*>(host), bytes));
    }

private:
    using Block = Kokkos::View<char*, Space>;
    std::map<void*, std::unique_ptr<Block>> blocks_;
};

}  // namespace sidis::kernels::kokkos
