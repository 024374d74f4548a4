#pragma once

#include <memory>
#include <span>
#include <string>

struct libdeflate_compressor;

namespace sidis::host {

/// Makes gzip members. A file may hold any number of them, and readers see their contents joined.
class Gzip {
public:
    /// At level 0 a member's size depends only on that of its text.
    explicit Gzip(int level);

    /// `member` keeps its memory from call to call. Returns the part of it that is used.
    std::span<char const> pack(std::span<char const> text, std::string& member) const;
    std::string pack(std::span<char const> text) const;

private:
    std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> compressor_;
};

}  // namespace sidis::host
