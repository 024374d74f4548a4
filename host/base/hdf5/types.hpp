#pragma once

#include <cstdint>
#include <type_traits>

#include "host/base/hdf5/handle.hpp"

namespace sidis::host::hdf5 {

template <class T>
hid_t native_type() {
    if constexpr (std::is_same_v<T, double>) {
        return H5T_NATIVE_DOUBLE;
    } else if constexpr (std::is_same_v<T, float>) {
        return H5T_NATIVE_FLOAT;
    } else if constexpr (std::is_same_v<T, std::int32_t>) {
        return H5T_NATIVE_INT32;
    } else if constexpr (std::is_same_v<T, std::uint32_t>) {
        return H5T_NATIVE_UINT32;
    } else if constexpr (std::is_same_v<T, std::int64_t>) {
        return H5T_NATIVE_INT64;
    } else {
        static_assert(std::is_same_v<T, std::uint64_t>, "no HDF5 type is known for T");
        return H5T_NATIVE_UINT64;
    }
}

inline Handle scalar_space() { return {H5Screate(H5S_SCALAR), "describe a value"}; }

inline Handle list_space(hsize_t size) { return {H5Screate_simple(1, &size, nullptr), "describe a list"}; }

}  // namespace sidis::host::hdf5
