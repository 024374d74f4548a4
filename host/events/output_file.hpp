#pragma once

#include <filesystem>

#include <sidis/error.hpp>

namespace sidis::host {

/// Another process is writing the same output.
class OutputBusy : public InputError {
public:
    using InputError::InputError;
};

/// The sole right to write one output. The file grows as NAME.partial and takes its name only when whole.
class OutputFile {
public:
    /// Takes the lock, which also shows that the folder can be written. Throws InputError.
    OutputFile(std::filesystem::path path, bool force);
    OutputFile(OutputFile const&) = delete;
    OutputFile& operator=(OutputFile const&) = delete;
    ~OutputFile();

    std::filesystem::path const& path() const { return path_; }
    std::filesystem::path const& partial() const { return partial_; }

    /// Without `force`, throws InputError if the output or its partial file exists.
    void require_unused(bool resumable = false) const;
    /// Removes an earlier partial file and returns the name to write.
    std::filesystem::path const& start();
    /// Likewise, for work that cannot be resumed: unless it is published, the partial file is removed too.
    std::filesystem::path const& start_disposable();
    /// Moves the partial file out of the way, and returns its new name.
    std::filesystem::path set_aside();
    void publish();

private:
    std::filesystem::path path_, partial_, lock_path_;
    bool force_;
    bool disposable_ = false;
    int lock_ = -1;
};

std::filesystem::path partial_name(std::filesystem::path const& output);

/// Throws InputError if writing `output` would replace `input`.
void require_distinct(std::filesystem::path const& output, std::filesystem::path const& input);

}  // namespace sidis::host
