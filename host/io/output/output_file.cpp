#include "host/io/output/output_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include <fmt/format.h>

namespace sidis::host {
namespace {

namespace fs = std::filesystem;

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
        // Other errors mean a file system without locks, where PartialFile keeps jobs apart.
        if (flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            close(descriptor);
            throw OutputBusy(output.string() + ": another job is writing it. Give each job its own output.");
        }
        if (still_names(lock, descriptor)) return descriptor;
        close(descriptor);  // its last holder removed it meanwhile
    }
}

}  // namespace

OutputFile::OutputFile(fs::path path, bool force)
    : path_(std::move(path)),
      lock_path_(path_.parent_path() / ("." + path_.filename().string() + ".lock")),
      partial_(partial_name(path_)),
      force_(force) {
    for (fs::path const& name : {path_, partial()}) {
        std::error_code ignored;
        if (exists(name, ignored) && !is_regular_file(name, ignored)) {
            throw InputError(name.string() +
                             ": is not an ordinary file. Choose another name for the output.");
        }
    }
    lock_ = take_lock(lock_path_, path_);
    partial_.hold_existing();
}

OutputFile::~OutputFile() {
    if (disposable_ || !partial_.worth_keeping()) partial_.discard();
    unlink(lock_path_.c_str());
    close(lock_);
}

void OutputFile::require_unused(bool resumable) const {
    if (force_) return;
    if (name_is_taken(path_)) {
        throw InputError(path_.string() +
                         ": already exists. Choose another name, or replace it with --force.");
    }
    if (name_is_taken(partial())) {
        throw InputError(fmt::format("{}: already exists, left by an unfinished job. {} again with --force.",
                                     partial().string(),
                                     resumable ? "Continue with --resume, or start" : "Start"));
    }
}

PartialFile const& OutputFile::start_disposable() {
    disposable_ = true;
    return partial_;
}

void OutputFile::write_at_once(std::function<void(fs::path const&)> const& write) {
    PrivateName const hidden(partial());
    write(hidden.path());
    if (int const error = rename_file(hidden.path(), path_, force_))
        throw std::system_error(error, std::generic_category(), path_.string() + ": cannot write");
    unlink(partial().c_str());
}

fs::path OutputFile::set_aside() {
    for (int attempt = 1;; ++attempt) {
        fs::path aside = partial().string() + ".damaged" + (attempt > 1 ? std::to_string(attempt) : "");
        int const error = rename_file(partial(), aside, false);
        if (error == 0) return aside;
        if (error != EEXIST) throw std::system_error(error, std::generic_category(), aside.string());
    }
}

void OutputFile::publish() {
    disposable_ = false;
    partial_.mark_worth_keeping();
    int const error = partial_.move_to(path_, force_);
    if (error == 0) return;
    throw std::system_error(
        error, std::generic_category(),
        fmt::format("{} is whole, but cannot be renamed {}", partial().string(), path_.string()));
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
