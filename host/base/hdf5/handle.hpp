#pragma once

#include <hdf5.h>

#include <stdexcept>
#include <string_view>
#include <utility>

/// A thin layer over the HDF5 C API: handles close themselves and failures throw.
namespace sidis::host::hdf5 {

/// It does not name the file; the caller adds that.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Call before anything else of HDF5's, its type constants included. Opening or creating a file does.
void start_library();

/// Throws "cannot `action`", with the innermost cause on HDF5's error stack.
[[noreturn]] void fail(std::string_view action);

template <class Status>
Status check(Status status, std::string_view action) {
    if (status < 0) fail(action);
    return status;
}

/// Owns an identifier of any kind.
class Handle {
public:
    Handle() = default;
    Handle(hid_t id, std::string_view action) : id_(check(id, action)) {}
    Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
    Handle& operator=(Handle&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }
    ~Handle();

    operator hid_t() const { return id_; }
    bool is_open() const { return id_ >= 0; }
    /// Unlike the destructor, it reports a failure, as it must for what was written.
    void close();

private:
    hid_t id_ = H5I_INVALID_HID;
};

}  // namespace sidis::host::hdf5
