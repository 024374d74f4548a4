#pragma once

#include <filesystem>

#include <sidis/error.hpp>

#include "host/io/output/partial_file.hpp"

namespace sidis::host {

/// Another process is writing the same output.
class OutputBusy : public InputError {
public:
    using InputError::InputError;
};

/// The sole right to write one output. The file grows as NAME.partial and takes its name only when whole.
/// Where locks do not work, the last job to start its file wins, and the others fail.
class OutputFile {
public:
    /// Takes the lock, which also shows that the folder can be written. Throws InputError.
    OutputFile(std::filesystem::path path, bool force);
    OutputFile(OutputFile const&) = delete;
    OutputFile& operator=(OutputFile const&) = delete;
    ~OutputFile();

    std::filesystem::path const& path() const { return path_; }
    std::filesystem::path const& partial() const { return partial_.name(); }

    /// Without `force`, throws InputError if the output or its partial file exists.
    void require_unused(bool resumable = false) const;
    /// For a writer to create, in place of an earlier one. It is removed at the end unless it is published or
    /// marked as worth keeping.
    PartialFile const& start() const { return partial_; }
    /// Likewise, for work that cannot be resumed: only publishing keeps it.
    PartialFile const& start_disposable();
    /// For a small file, which never has the partial name. `write` makes it under the name that it is given.
    void write_at_once(std::function<void(std::filesystem::path const&)> const& write);
    /// Moves the partial file out of the way, and returns its new name.
    std::filesystem::path set_aside();
    /// Names the file that was started, or else the partial file that was there when the lock was taken.
    void publish();

private:
    std::filesystem::path path_, lock_path_;
    PartialFile partial_;
    bool force_;
    bool disposable_ = false;
    int lock_ = -1;
};

std::filesystem::path partial_name(std::filesystem::path const& output);

/// Throws InputError if writing `output` would replace `input`.
void require_distinct(std::filesystem::path const& output, std::filesystem::path const& input);

}  // namespace sidis::host
