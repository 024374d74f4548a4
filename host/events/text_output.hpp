#pragma once

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <system_error>

namespace sidis::host {

/// A file stream whose failures name the file and the system's reason.
class TextOutput : public std::ofstream {
public:
    explicit TextOutput(std::filesystem::path const& path, std::ios::openmode mode = std::ios::trunc)
        : std::ofstream(path, mode | std::ios::binary), path_(path) {
        require_good();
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
