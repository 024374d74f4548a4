#include "host/base/hdf5/handle.hpp"

#include <atomic>
#include <cstdlib>
#include <string>

namespace sidis::host::hdf5 {
namespace {

/// HDF5 crashes in its own clean-up at exit if a file once failed to close, as on a full disk.
std::atomic<bool>& clean_up_is_safe() {
    static std::atomic<bool> safe = true;
    return safe;
}

void clean_up() {
    if (clean_up_is_safe()) H5close();
}

bool release(hid_t id) {
    if (id < 0 || H5Idec_ref(id) >= 0) return true;
    clean_up_is_safe() = false;
    return false;
}

herr_t keep_innermost(unsigned depth, H5E_error2_t const* error, void* cause) {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(cause) = error->desc;
    return 0;
}

/// A failed system call comes with a dump of its arguments; only the system's own words help a user.
std::string shorten(std::string const& cause) {
    constexpr std::string_view marker = "error message = '";
    std::size_t const at = cause.find(marker);
    if (at == std::string::npos) return cause;
    std::size_t const start = at + marker.size();
    return cause.substr(start, cause.find('\'', start) - start);
}

}  // namespace

void start_library() {
    // H5dont_atexit fails if the program that calls us has started HDF5 itself.
    [[maybe_unused]] static bool const owns_clean_up = H5dont_atexit() >= 0 && std::atexit(clean_up) == 0;
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void fail(std::string_view action) {
    std::string cause;
    H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_innermost, &cause);
    H5Eclear2(H5E_DEFAULT);
    throw Error("cannot " + std::string(action) + (cause.empty() ? "" : ": " + shorten(cause)));
}

Handle::~Handle() { release(id_); }

void Handle::close() {
    if (!release(std::exchange(id_, H5I_INVALID_HID))) fail("finish writing");
}

}  // namespace sidis::host::hdf5
