#pragma once

#include <span>
#include <string>

#include "host/io/output/deflate.hpp"

namespace sidis::host {

/// Makes gzip members. A file may hold any number of them, and readers see their contents joined.
class Gzip {
public:
    /// At level 0 a member's size depends only on that of its text.
    explicit Gzip(int level) : level_(level), deflate_(level) {}

    /// `member` keeps its memory from call to call. Returns the part of it that is used.
    std::span<char const> pack(std::span<char const> text, std::string& member);
    std::string pack(std::span<char const> text);

private:
    int level_;
    Deflate deflate_;
};

}  // namespace sidis::host
