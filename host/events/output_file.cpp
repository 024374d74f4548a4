#include "host/events/output_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fmt/core.h>

namespace sidis::host {
namespace {

namespace fs = std::filesystem;

/// Unlike `exists`, it sees a dangling link too.
bool name_is_taken(fs::path const& path) {
    struct stat status {};
    return lstat(path.c_str(), &status) == 0;
}

bool still_names(fs::path const& path, int descriptor) {
    struct stat named {};
    struct stat held {};
    return stat(path.c_str(), &named) == 0 && fstat(descriptor, &held) == 0 && named.st_ino == held.st_ino;
}

[[noreturn]] void refuse_folder(fs::path const& output, int error) {
    std::string const what = output.string() + ": cannot write there";
    if (error == ENOSPC || error == EDQUOT || error == EIO || error == EMFILE || error == ENFILE)
        throw std::system_error(error, std::generic_category(), what);  // no fault of the input
    throw InputError(fmt::format("{}: {}. Choose a folder that exists and is writable.", what,
                                 std::generic_category().message(error)));
}

/// The kernel drops the lock of a process that dies, so a lock file left by a kill blocks nobody.
int take_lock(fs::path const& lock, fs::path const& output) {
    while (true) {
        int const descriptor = open(lock.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
        if (descriptor < 0) refuse_folder(output, errno);
        // Other errors mean a file system without locks, where only the check for a partial file is left.
        if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            close(descriptor);
            throw OutputBusy(output.string() + ": another job is writing it. Give each job its own output.");
        }
        if (still_names(lock, descriptor)) return descriptor;
        close(descriptor);  // its last holder removed it meanwhile
    }
}

int rename_without_replacing(fs::path const& from, fs::path const& to) {
    if (renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_NOREPLACE) == 0) return 0;
    if (name_is_taken(to)) return EEXIST;
    return std::rename(from.c_str(), to.c_str()) == 0 ? 0 : errno;  // NFS and Lustre lack the flag
}

}  // namespace

OutputFile::OutputFile(fs::path path, bool force)
    : path_(std::move(path)),
      partial_(partial_name(path_)),
      lock_path_(path_.parent_path() / ("." + path_.filename().string() + ".lock")),
      force_(force) {
    for (fs::path const& name : {path_, partial_}) {
        std::error_code ignored;
        if (exists(name, ignored) && !is_regular_file(name, ignored)) {
            throw InputError(name.string() +
                             ": is not an ordinary file. Choose another name for the output.");
        }
    }
    lock_ = take_lock(lock_path_, path_);
}

OutputFile::~OutputFile() {
    if (disposable_) unlink(partial_.c_str());
    unlink(lock_path_.c_str());
    close(lock_);
}

void OutputFile::require_unused(bool resumable) const {
    if (force_) return;
    if (name_is_taken(path_)) {
        throw InputError(path_.string() +
                         ": already exists. Choose another name, or replace it with --force.");
    }
    if (name_is_taken(partial_)) {
        throw InputError(fmt::format("{}: already exists, left by an unfinished job. {} again with --force.",
                                     partial_.string(),
                                     resumable ? "Continue with --resume, or start" : "Start"));
    }
}

fs::path const& OutputFile::start() {
    fs::remove(partial_);
    return partial_;
}

fs::path const& OutputFile::start_disposable() {
    disposable_ = true;
    return start();
}

fs::path OutputFile::set_aside() {
    for (int attempt = 1;; ++attempt) {
        fs::path aside = partial_.string() + ".damaged" + (attempt > 1 ? std::to_string(attempt) : "");
        int const error = rename_without_replacing(partial_, aside);
        if (error == 0) return aside;
        if (error != EEXIST) throw std::system_error(error, std::generic_category(), aside.string());
    }
}

void OutputFile::publish() {
    disposable_ = false;
    int error = 0;
    if (!force_) {
        error = rename_without_replacing(partial_, path_);
    } else if (std::rename(partial_.c_str(), path_.c_str()) != 0) {
        error = errno;
    }
    if (error == 0) return;
    throw std::system_error(
        error, std::generic_category(),
        fmt::format("{} is whole, but cannot be renamed {}", partial_.string(), path_.string()));
}

fs::path partial_name(fs::path const& output) { return output.string() + ".partial"; }

void require_distinct(fs::path const& output, fs::path const& input) {
    for (fs::path const& written : {output, partial_name(output)}) {
        std::error_code ignored;
        bool const same_name = absolute(written).lexically_normal() == absolute(input).lexically_normal();
        if (same_name || equivalent(written, input, ignored)) {
            throw InputError(
                fmt::format("{}: writing it would replace {}, which this job needs. Choose another name.",
                            output.string(), input.string()));
        }
    }
}

}  // namespace sidis::host
