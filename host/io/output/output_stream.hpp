#pragma once

#include <filesystem>
#include <span>

#include <sidis/options.hpp>

namespace sidis::host {

/// Whether the path is "-", an open descriptor such as /dev/stdout, a named pipe or a device.
bool is_stream(std::filesystem::path const& path);
/// Whether it is "-", or a name of descriptor 1.
bool is_standard_output(std::filesystem::path const& path);

/// An output that takes its bytes once and in order. It has no lock and no partial name, and replaces
/// nothing.
class OutputStream {
public:
    /// Throws InputError if it cannot be written. It does not wait for a reader.
    explicit OutputStream(std::filesystem::path path);
    OutputStream(OutputStream const&) = delete;
    OutputStream& operator=(OutputStream const&) = delete;
    ~OutputStream();

    /// Must come before the first write. Throws std::runtime_error if the run is stopped meanwhile.
    void await_reader(RunOptions const& options);
    /// Throws std::runtime_error if the reader has gone. That raises no SIGPIPE.
    void write(std::span<char const> bytes) const;

private:
    void try_to_open();
    std::string name() const;

    std::filesystem::path path_;
    int descriptor_ = -1;
};

}  // namespace sidis::host
