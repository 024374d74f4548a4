#pragma once

#include <algorithm>
#include <vector>

#include "kernels/memory.hpp"

namespace sidis::kernels::cuda {

/// Thrust's temporary storage for one stream. Blocks are kept, because cudaFree would wait for every stream.
/// A block may be handed out again while a kernel still uses it, since its next user queues behind that.
class Scratch {
public:
    using value_type = char;

    explicit Scratch(std::shared_ptr<Memory> memory) : memory_(std::move(memory)) {}

    char* allocate(std::ptrdiff_t bytes) {
        auto const size = static_cast<std::size_t>(std::max<std::ptrdiff_t>(bytes, 1));
        auto block = std::find_if(blocks_.begin(), blocks_.end(), [&](Block const& each) {
            return !each.taken && each.bytes.size() >= size;
        });
        if (block == blocks_.end()) block = blocks_.insert(block, Block{{memory_, 2 * size}});
        block->taken = true;
        return block->bytes.span().data();
    }

    void deallocate(char const* data, std::size_t /*bytes*/) {
        for (Block& block : blocks_) block.taken = block.taken && block.bytes.span().data() != data;
    }

private:
    struct Block {
        Buffer<char> bytes;
        bool taken = false;
    };
    std::shared_ptr<Memory> memory_;
    std::vector<Block> blocks_;
};

}  // namespace sidis::kernels::cuda
