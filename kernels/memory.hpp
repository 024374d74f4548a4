#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <span>
#include <type_traits>

#include "kernels/math/contract.hpp"
#include "kernels/math/portable.hpp"

namespace sidis::kernels {

/// Where kernels read and write: one GPU, or the host's memory for the CPU. Blocks are aligned to 64 bytes.
class Memory {
public:
    virtual ~Memory() = default;
    /// Filled with zeros.
    virtual void* allocate(std::size_t bytes) = 0;
    virtual void release(void* block) noexcept = 0;
    /// Complete when it returns.
    virtual void upload(void* block, void const* host, std::size_t bytes) = 0;
};

/// The host's own memory, on which per-point code may also be called directly.
std::shared_ptr<Memory> host_memory();

template <class T>
class Buffer;

/// The only kind of pointer that a kernel takes. It can come only from a Buffer, so no host address reaches
/// a device.
template <class T>
class DeviceSpan {
public:
    DeviceSpan() = default;
    template <class Mutable, class = std::enable_if_t<std::is_same_v<T, Mutable const>>>
    SIDIS_HD DeviceSpan(DeviceSpan<Mutable> const& other) : data_(other.data_), size_(other.size_) {}

    SIDIS_HD T& operator[](std::size_t i) const {
        SIDIS_EXPECT(i < size_);
        return data_[i];
    }
    SIDIS_HD T* data() const { return data_; }
    SIDIS_HD std::size_t size() const { return size_; }
    SIDIS_HD bool empty() const { return size_ == 0; }
    SIDIS_HD DeviceSpan from(std::size_t offset) const { return part(offset, size_ - offset); }
    SIDIS_HD DeviceSpan part(std::size_t offset, std::size_t count) const {
        SIDIS_EXPECT(offset <= size_ && count <= size_ - offset);
        return {data_ + offset, count};
    }

private:
    template <class>
    friend class DeviceSpan;
    template <class>
    friend class Buffer;
    SIDIS_HD DeviceSpan(T* data, std::size_t size) : data_(data), size_(size) {}

    T* data_ = nullptr;
    std::size_t size_ = 0;
};

using Reals = DeviceSpan<double>;
using ConstReals = DeviceSpan<double const>;

/// Owns an array in a Memory.
template <class T>
class Buffer {
    static_assert(std::is_trivially_copyable_v<T>, "a kernel's data must be plain bytes");

public:
    Buffer() = default;
    Buffer(std::shared_ptr<Memory> const& memory, std::size_t size)
        : block_(static_cast<T*>(memory->allocate(size * sizeof(T))), Release{memory}), size_(size) {}
    Buffer(std::shared_ptr<Memory> const& memory, std::span<T const> values) : Buffer(memory, values.size()) {
        upload(values);
    }

    void upload(std::span<T const> values, std::size_t offset = 0) {
        SIDIS_EXPECT(offset + values.size() <= size_);
        block_.get_deleter().memory->upload(block_.get() + offset, values.data(), values.size_bytes());
    }
    DeviceSpan<T> span() const { return {block_.get(), size_}; }
    std::size_t size() const { return size_; }

private:
    struct Release {
        std::shared_ptr<Memory> memory;
        void operator()(T* block) const { memory->release(block); }
    };
    std::unique_ptr<T, Release> block_;
    std::size_t size_ = 0;
};

}  // namespace sidis::kernels
