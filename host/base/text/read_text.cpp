#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void refuse_unreadable(std::filesystem::path const& path, int code) {
    throw InputError(fmt::format("cannot read {}: {}. Give the path of a readable text file.", path.string(),
                                 std::generic_category().message(code)));
}

/// fopen would wait for ever on a named pipe that nobody writes to. A slow writer may take as long as it
/// likes.
File open_to_read(std::filesystem::path const& path, std::chrono::milliseconds patience) {
    int const descriptor = open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) refuse_unreadable(path, errno);
    File file(fdopen(descriptor, "rb"), std::fclose);
    if (!file) {
        int const code = errno;
        close(descriptor);
        refuse_unreadable(path, code);
    }
    fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);

    std::error_code ignored;
    pollfd request{descriptor, POLLIN, 0};
    if (!is_fifo(path, ignored) || poll(&request, 1, static_cast<int>(patience.count())) > 0) return file;
    int const first = std::fgetc(file.get());  // waits only if there is a writer
    if (first == EOF) {
        throw InputError(path.string() + " is a pipe that nothing writes to. Start its writer first.");
    }
    std::ungetc(first, file.get());
    return file;
}

}  // namespace

std::string read_text(std::filesystem::path const& path, std::size_t max_bytes,
                      std::chrono::milliseconds patience, ZeroBytes zeros) {
    File const file = open_to_read(path, patience);
    std::error_code no_size;  // as for a pipe
    std::size_t const size = file_size(path, no_size);
    if (!no_size) check_text_size(size, max_bytes, path.string());

    std::string bytes;
    bytes.reserve(no_size ? 0 : size);
    std::array<char, 1U << 16U> block;
    while (std::size_t const count = std::fread(block.data(), 1, block.size(), file.get())) {
        check_text_size(bytes.size() + count, max_bytes, path.string());
        bytes.append(block.data(), count);
        // What is not text shows in its first block, however long it goes on.
        if (bytes.size() == block.size()) decode_text(bytes, path.string(), zeros);
    }
    if (std::ferror(file.get()) != 0) refuse_unreadable(path, errno);
    return decode_text(std::move(bytes), path.string(), zeros);
}

void check_text_size(std::size_t bytes, std::size_t max_bytes, std::string const& name) {
    if (bytes <= max_bytes) return;
    throw InputError(
        fmt::format("{} is larger than {:g} MiB, the limit for this kind of file. "
                    "Check that it is the right one, or shorten it.",
                    name, static_cast<double>(max_bytes) / (1U << 20U)));
}

}  // namespace sidis::host
