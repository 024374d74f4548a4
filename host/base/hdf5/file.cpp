#include "host/base/hdf5/file.hpp"

#include <sys/mman.h>
#include <unistd.h>

namespace sidis::host::hdf5 {
namespace {

Handle reading_access() {
    start_library();
    Handle access(H5Pcreate(H5P_FILE_ACCESS), "set up file access");
    check(H5Pset_fapl_sec2(access), "choose the file driver");
#if H5_VERSION_GE(1, 12, 1) || (H5_VERS_MINOR == 10 && H5_VERS_RELEASE >= 7)
    // Outputs have a lock of their own, and HDF5's fails on many cluster file systems.
    check(H5Pset_file_locking(access, false, true), "turn off file locking");
#endif
    return access;
}

Handle writing_access() {
    Handle access = reading_access();
    // Only virtual datasets use the upper bound.
    check(H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V110), "choose the file format");
    H5AC_cache_config_t cache{};
    cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
    check(H5Pget_mdc_config(access, &cache), "set up the metadata cache");
    cache.evictions_enabled = false;
    cache.incr_mode = H5C_incr__off;
    cache.flash_incr_mode = H5C_flash_incr__off;
    cache.decr_mode = H5C_decr__off;
    check(H5Pset_mdc_config(access, &cache), "set up the metadata cache");
    return access;
}

Handle group_properties() {
    Handle creation(H5Pcreate(H5P_GROUP_CREATE), "set up a group");
    check(H5Pset_obj_track_times(creation, false), "set up a group");  // equal runs give equal files
    return creation;
}

}  // namespace

bool is_hdf5(std::filesystem::path const& path) {
    start_library();
    return H5Fis_hdf5(path.c_str()) > 0;
}

Handle open_file(std::filesystem::path const& path) {
    Handle const access = reading_access();
    return {H5Fopen(path.c_str(), H5F_ACC_RDONLY, access), "open it as HDF5"};
}

Handle create_file(std::filesystem::path const& path) {
    Handle const access = writing_access();
    Handle const creation(H5Pcreate(H5P_FILE_CREATE), "set up the file");
    check(H5Pset_obj_track_times(creation, false), "set up the file");
    return {H5Fcreate(path.c_str(), H5F_ACC_TRUNC, creation, access), "create the file"};
}

Handle open_file_to_write(std::filesystem::path const& path) {
    Handle const access = writing_access();
    return {H5Fopen(path.c_str(), H5F_ACC_RDWR, access), "open it for writing"};
}

void flush(hid_t file) { check(H5Fflush(file, H5F_SCOPE_LOCAL), "write"); }

void abandon(hid_t file) noexcept {
    void* descriptor = nullptr;
    if (H5Fget_vfd_handle(file, H5P_DEFAULT, &descriptor) < 0) return;
    // HDF5 cannot close without writing, and /dev/null would refuse its ftruncate.
    int const sink = memfd_create("abandoned", MFD_CLOEXEC);
    if (sink < 0) return;
    dup2(sink, *static_cast<int*>(descriptor));
    ::close(sink);
}

Handle create_group(hid_t parent, std::string const& name) {
    return {H5Gcreate2(parent, name.c_str(), H5P_DEFAULT, group_properties(), H5P_DEFAULT),
            "create the group " + name};
}

Handle create_unnamed_group(hid_t file) {
    Handle group(H5Gcreate_anon(file, group_properties(), H5P_DEFAULT), "create a group");
    check(H5Oincr_refcount(group), "create a group");
    return group;
}

Handle open_group(hid_t parent, std::string const& name) {
    return {H5Gopen2(parent, name.c_str(), H5P_DEFAULT), "open the group " + name};
}

bool has_member(hid_t group, std::string const& name) {
    return check(H5Lexists(group, name.c_str(), H5P_DEFAULT), "look for " + name) > 0;
}

Address address_of(hid_t group, std::string const& name) {
    hobj_ref_t reference = 0;
    check(H5Rcreate(&reference, group, name.c_str(), H5R_OBJECT, -1), "find " + name);
    return reference;
}

std::vector<std::string> member_names(hid_t group) {
    std::vector<std::string> names;
    auto const add = [](hid_t, char const* name, H5L_info_t const*, void* list) -> herr_t {
        static_cast<std::vector<std::string>*>(list)->emplace_back(name);
        return 0;
    };
    check(H5Literate(group, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names), "list a group");
    return names;
}

}  // namespace sidis::host::hdf5
