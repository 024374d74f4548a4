#pragma once

#include <span>

#include "host/io/output/byte_order.hpp"
#include "host/io/output/deflate.hpp"
#include "host/io/output/partial_file.hpp"
#include "host/io/root/module/module.hpp"

namespace sidis::host {

/// One block's baskets of any tree, made without ROOT's TTree so that every thread can make its own. Its
/// three steps are those of a BlockEncoder. The tree is told of all baskets when the file is closed.
class BasketBlock {
public:
    /// A `zlib_level` of 0 gives LZ4.
    BasketBlock(root::Module const& module, std::string tree, int zlib_level);

    void clear();
    /// `data` has the branch's entries as ROOT streams them. A branch of objects or of varying length also
    /// needs the `starts` of its entries in there.
    void add(std::string const& branch, std::size_t entries, std::vector<char>& data,
             std::span<std::uint32_t const> starts = {});
    /// Takes room at the end of `all`, and lists the baskets there. Every block must have the same branches.
    void place(root::Baskets& all);
    void store(PartialFile const& file);

private:
    std::size_t compress(std::span<char const> data, std::span<char> out);

    root::Module const& module_;
    std::string tree_;
    int zlib_level_;
    Deflate deflate_;
    std::vector<std::pair<std::string, root::Basket>>
        baskets_;  ///< Their places count from the block's start.
    std::vector<char> bytes_;
    std::size_t used_ = 0;
    std::int64_t start_ = 0;
};

}  // namespace sidis::host
