#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

#include "host/io/output/partial_file.hpp"

namespace sidis::host {

/// A stream to a new file, whose failures name the file and the system's reason.
class TextOutput : public std::ofstream {
public:
    explicit TextOutput(PartialFile const& file) : path_(file.name()) {
        file.create([&](std::filesystem::path const& hidden) {
            open(hidden, std::ios::binary);
            require_good();
        });
    }

    /// Call soon after writing, while errno still holds the reason.
    void require_good() const {
        if (fail())
            throw std::system_error(errno, std::generic_category(), path_.string() + ": cannot write");
    }

private:
    std::filesystem::path path_;
};

}  // namespace sidis::host
