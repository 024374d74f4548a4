#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>

namespace sidis::host {

/// A hidden name in the folder of another, which no other job uses. A file left under it is removed.
class PrivateName {
public:
    explicit PrivateName(std::filesystem::path const& beside);
    PrivateName(PrivateName const&) = delete;
    PrivateName& operator=(PrivateName const&) = delete;
    ~PrivateName();

    std::filesystem::path const& path() const { return path_; }
    /// Leaves the file where it is.
    void release() { path_.clear(); }
    /// Removes what killed jobs left under such names.
    static void sweep(std::filesystem::path const& beside);

private:
    std::filesystem::path path_;
};

/// The file that this job writes, and the name under which it grows. Without working locks another job may
/// take that name at any moment, so the file is known by a descriptor, and no file is ever opened for writing
/// under the shared name. Copies of this object refer to one file.
class PartialFile {
public:
    PartialFile(std::filesystem::path name = {});  // NOLINT(google-explicit-constructor)

    std::filesystem::path const& name() const { return name_; }

    /// `open` creates the file under the private name that it is given. Then the file is adopted.
    void create(std::function<void(std::filesystem::path const&)> const& open) const;
    /// Makes that file this job's, and moves it to the name, in place of any other.
    void adopt(PrivateName const& hidden) const;
    /// The two steps of that, for a file that must be written to before it is shown.
    void hold(PrivateName const& hidden) const;
    void take_name(PrivateName const& hidden) const;
    /// Takes note of the file that an earlier job left under the name, if any.
    void hold_existing() const;
    /// Makes that file writable, for a job that has no room for a copy.
    void continue_existing() const;
    /// Returns false if there is no room for the copy.
    bool copy_to(PrivateName const& hidden) const;

    /// Throws std::runtime_error if the name has gone to another file, or is gone.
    void require_ours() const;
    /// Renames this job's file and no other. Returns 0 or errno; throws as `require_ours` does.
    int move_to(std::filesystem::path const& target, bool replace) const;

    void mark_worth_keeping() const;
    bool worth_keeping() const;
    /// Removes the file if this job made it and it still has the name.
    void discard() const noexcept;

    /// Makes a new, empty file.
    void create() const;
    /// For a file that this job made. Any thread may call these.
    std::uint64_t size() const;
    void read_at(std::uint64_t offset, std::span<char> bytes) const;
    void write_at(std::uint64_t offset, std::span<char const> bytes) const;
    void resize(std::uint64_t size) const;
    /// Call after the last write: a network file system reports a failed one only then.
    void flush() const;

private:
    struct Claim;

    std::filesystem::path name_;
    std::shared_ptr<Claim> claim_;
};

/// Unlike `exists`, it sees a dangling link too.
bool name_is_taken(std::filesystem::path const& path);
bool still_names(std::filesystem::path const& path, int descriptor);
/// Returns 0 or errno, which is EEXIST if `to` exists and is not to be replaced.
int rename_file(std::filesystem::path const& from, std::filesystem::path const& to, bool replace);

}  // namespace sidis::host
