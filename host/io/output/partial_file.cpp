#include "host/io/output/partial_file.hpp"

#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>
#include <utility>

#include <fmt/format.h>

namespace sidis::host {
namespace {

/// Short enough to leave room for the rest within the 255 bytes of a name.
std::string private_prefix(std::filesystem::path const& beside) {
    return "." + beside.filename().string().substr(0, 200) + ".tmp-";
}

[[noreturn]] void fail_to_write(std::filesystem::path const& name, int error = errno) {
    throw std::system_error(error, std::generic_category(), name.string() + ": cannot write");
}

[[noreturn]] void fail_as_displaced(std::filesystem::path const& name) {
    throw std::runtime_error(
        name.string() +
        ": was replaced or removed while this job wrote it, so this job's result is lost. Another job "
        "probably has the same output, on a file system without working locks. Give each job its own "
        "output.");
}

/// Returns 0 or errno. A file system that can share blocks, or copy on its server, does.
int copy_bytes(int from, int to) {
    constexpr std::size_t most = std::size_t{1} << 30U;
    off_t done = 0;
    while (copy_file_range(from, &done, to, nullptr, most, 0) > 0) {
    }
    ssize_t count = 1;  // for what that call cannot do
    while (count > 0) count = sendfile(to, from, &done, most);
    return count < 0 ? errno : 0;
}

}  // namespace

PrivateName::PrivateName(std::filesystem::path const& beside) {
    std::random_device entropy;
    path_ =
        beside.parent_path() / fmt::format("{}{:08x}{:08x}", private_prefix(beside), entropy(), entropy());
}

PrivateName::~PrivateName() {
    if (!path_.empty()) unlink(path_.c_str());
}

void PrivateName::sweep(std::filesystem::path const& beside) {
    std::string const prefix = private_prefix(beside);
    std::error_code ignored;
    for (auto const& entry : std::filesystem::directory_iterator(absolute(beside).parent_path(), ignored)) {
        if (entry.path().filename().string().starts_with(prefix)) unlink(entry.path().c_str());
    }
}

struct PartialFile::Claim {
    int descriptor = -1;  ///< While it is open, no other file can get its inode.
    bool made_here = false;
    bool worth_keeping = false;

    Claim() = default;
    Claim(Claim const&) = delete;
    Claim& operator=(Claim const&) = delete;
    ~Claim() { hold(-1); }

    void hold(int other) {
        if (descriptor >= 0) close(descriptor);
        descriptor = other;
    }
};

PartialFile::PartialFile(std::filesystem::path name)
    : name_(std::move(name)), claim_(std::make_shared<Claim>()) {}

void PartialFile::create(std::function<void(std::filesystem::path const&)> const& open) const {
    PrivateName const hidden(name_);
    open(hidden.path());
    adopt(hidden);
}

void PartialFile::create() const {
    create([&](std::filesystem::path const& hidden) {
        int const descriptor = open(hidden.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 || close(descriptor) != 0) fail_to_write(name_);
    });
}

void PartialFile::adopt(PrivateName const& hidden) const {
    hold(hidden);
    take_name(hidden);
}

void PartialFile::hold(PrivateName const& hidden) const {
    int const descriptor = open(hidden.path().c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor < 0) fail_to_write(name_);
    claim_->hold(descriptor);
    claim_->made_here = true;
}

void PartialFile::take_name(PrivateName const& hidden) const {
    if (int const error = rename_file(hidden.path(), name_, true)) fail_to_write(name_, error);
}

void PartialFile::hold_existing() const { claim_->hold(open(name_.c_str(), O_RDONLY | O_CLOEXEC)); }

void PartialFile::continue_existing() const {
    int const descriptor = open(name_.c_str(), O_RDWR | O_CLOEXEC);
    if (descriptor < 0) fail_to_write(name_);
    bool const same = still_names(name_, claim_->descriptor) && still_names(name_, descriptor);
    claim_->hold(descriptor);
    if (!same) fail_as_displaced(name_);
}

bool PartialFile::copy_to(PrivateName const& hidden) const {
    struct stat status {};
    if (fstat(claim_->descriptor, &status) != 0) fail_as_displaced(name_);
    int const copy =
        open(hidden.path().c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, status.st_mode & 0777U);
    int error = copy < 0 ? errno : copy_bytes(claim_->descriptor, copy);
    if (copy >= 0 && close(copy) != 0 && error == 0) error = errno;
    if (error != 0 && error != ENOSPC && error != EDQUOT) fail_to_write(name_, error);
    return error == 0;
}

void PartialFile::require_ours() const {
    if (name_.empty()) return;  // it stands in for a stream
    errno = ENOENT;             // any other cause, such as a server's hiccup, says nothing of the name
    if (!still_names(name_, claim_->descriptor) && (errno == ENOENT || errno == ESTALE))
        fail_as_displaced(name_);
}

int PartialFile::move_to(std::filesystem::path const& target, bool replace) const {
    require_ours();
    // The name can change hands between any check and a rename, but not under a private name.
    PrivateName hidden(name_);
    if (int const error = rename_file(name_, hidden.path(), true)) {
        require_ours();
        return error;
    }
    bool const ours = still_names(hidden.path(), claim_->descriptor);
    int const error = ours ? rename_file(hidden.path(), target, replace) : 0;
    if (!ours || error != 0) rename_file(hidden.path(), name_, false);
    hidden.release();
    if (!ours) fail_as_displaced(name_);
    return error;
}

void PartialFile::mark_worth_keeping() const { claim_->worth_keeping = true; }

bool PartialFile::worth_keeping() const { return claim_->worth_keeping; }

void PartialFile::discard() const noexcept {
    if (claim_->made_here && still_names(name_, claim_->descriptor)) unlink(name_.c_str());
}

std::uint64_t PartialFile::size() const {
    struct stat status {};
    if (fstat(claim_->descriptor, &status) != 0) fail_to_write(name_);
    return status.st_size;
}

void PartialFile::read_at(std::uint64_t offset, std::span<char> bytes) const {
    for (std::size_t done = 0; done < bytes.size();) {
        ssize_t const count =
            pread(claim_->descriptor, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
        if (count <= 0) fail_to_write(name_, count < 0 ? errno : EIO);
        done += count;
    }
}

void PartialFile::write_at(std::uint64_t offset, std::span<char const> bytes) const {
    for (std::size_t done = 0; done < bytes.size();) {
        ssize_t const count =
            pwrite(claim_->descriptor, &bytes[done], bytes.size() - done, static_cast<off_t>(offset + done));
        if (count <= 0) fail_to_write(name_, count < 0 ? errno : EIO);
        done += count;
    }
}

void PartialFile::resize(std::uint64_t size) const {
    if (ftruncate(claim_->descriptor, static_cast<off_t>(size)) != 0) fail_to_write(name_);
}

void PartialFile::flush() const {
    if (close(dup(claim_->descriptor)) != 0) fail_to_write(name_);
}

bool name_is_taken(std::filesystem::path const& path) {
    struct stat status {};
    return lstat(path.c_str(), &status) == 0;
}

bool still_names(std::filesystem::path const& path, int descriptor) {
    struct stat named {};
    struct stat held {};
    return descriptor >= 0 && stat(path.c_str(), &named) == 0 && fstat(descriptor, &held) == 0 &&
           named.st_ino == held.st_ino;
}

int rename_file(std::filesystem::path const& from, std::filesystem::path const& to, bool replace) {
    if (!replace) {
        if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return 0;
        if (name_is_taken(to)) return EEXIST;  // NFS and Lustre lack the flag
    }
    return std::rename(from.c_str(), to.c_str()) == 0 ? 0 : errno;
}

}  // namespace sidis::host
