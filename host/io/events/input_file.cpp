#include "host/io/events/input_file.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include <fmt/format.h>

#include "host/base/hdf5/file.hpp"

namespace sidis::host {

DamagedFile::DamagedFile(std::filesystem::path const& path, std::string_view cause)
    : InputError(
          fmt::format("{}: is damaged, truncated or not a file of this program ({}). Copy or make it again.",
                      path.string(), cause)) {}

Container container_of(std::filesystem::path const& path) {
    std::error_code ignored;
    if (exists(path, ignored) && !is_regular_file(path, ignored)) {
        throw InputError(path.string() + ": is not an ordinary file.");
    }
    std::ifstream file(path, std::ios::binary);
    if (!file) {
        std::string const cause = std::generic_category().message(errno);
        throw InputError(fmt::format("{}: cannot be read: {}.", path.string(), cause));
    }
    std::string magic(4, '\0');
    file.read(magic.data(), static_cast<std::streamsize>(magic.size()));
    if (magic == "root") return Container::root;
    if (hdf5::is_hdf5(path)) return Container::hdf5;
    throw DamagedFile(path, file.gcount() == 0 ? "it is empty" : "only HDF5 and ROOT files can be read");
}

}  // namespace sidis::host
