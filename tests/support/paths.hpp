#pragma once

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>

namespace sidis::test {

/// A path in the source tree. CTest names the tree; otherwise it is the working directory.
inline std::filesystem::path source_path(std::string const& relative) {
    char const* root = std::getenv("SIDIS_SOURCE_DIR");
    return (root != nullptr ? root : std::filesystem::current_path()) / relative;
}

inline std::filesystem::path data_path(std::string const& name) { return source_path("tests/data/" + name); }

inline std::filesystem::path card_path(std::string const& name) {
    return source_path("examples/cards/" + name + ".params");
}

/// Data made by others, such as "data/ww-sidis". A test skips if it is not there.
inline std::optional<std::filesystem::path> external_path(std::string const& relative) {
    char const* root = std::getenv("SIDIS_EXTERNAL_DATA");
    if (root == nullptr || *root == '\0') return std::nullopt;
    std::filesystem::path path = std::filesystem::path(root) / relative;
    if (!exists(path)) return std::nullopt;
    return path;
}

/// A folder that is removed with the object.
class ScratchFolder {
public:
    ScratchFolder() {
        std::string pattern = std::filesystem::temp_directory_path() / "sidis-test-XXXXXX";
        if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
        path_ = pattern;
    }
    ScratchFolder(ScratchFolder const&) = delete;
    ScratchFolder& operator=(ScratchFolder const&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        remove_all(path_, ignored);
    }

    std::filesystem::path const& path() const { return path_; }
    std::filesystem::path operator/(std::string const& name) const { return path_ / name; }

private:
    std::filesystem::path path_;
};

}  // namespace sidis::test
