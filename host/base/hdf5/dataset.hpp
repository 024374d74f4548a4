#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "host/base/hdf5/image.hpp"
#include "host/base/hdf5/types.hpp"

namespace sidis::host::hdf5 {

Handle dataset_properties();
Handle create_dataset(hid_t parent, std::string const& name, hid_t type, hid_t space, hid_t properties,
                      hid_t access = H5P_DEFAULT);
Handle open_dataset(hid_t parent, std::string const& name, hid_t access = H5P_DEFAULT);

std::vector<hsize_t> shape(hid_t dataset);
/// Of all dimensions together. Check it before `read_dataset` on a user's file.
std::uint64_t element_count(hid_t dataset);

/// The length of a chunk of a compressed list, or 0 if the dataset has no filter.
hsize_t filtered_chunk_rows(hid_t dataset);
/// Throws Error for a dataset that no ListLayout describes.
ListLayout list_layout(hid_t dataset);

/// The rows [first, first + count) of a dataset of one dimension.
Handle select_rows(hid_t dataset, hsize_t first, hsize_t count);
void read_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, void* values);
void write_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, void const* values);

/// Everything, converted to T, with the last index running fastest.
template <class T>
std::vector<T> read_dataset(hid_t dataset) {
    std::vector<T> values(element_count(dataset));
    if (values.empty()) return values;
    check(H5Dread(dataset, native_type<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), "read a dataset");
    return values;
}

/// `values` must fill `dimensions`, which default to one list.
template <class T>
Handle write_dataset(hid_t parent, std::string const& name, std::vector<T> const& values,
                     std::vector<hsize_t> dimensions = {}) {
    if (dimensions.empty()) dimensions = {values.size()};
    Handle const space(H5Screate_simple(static_cast<int>(dimensions.size()), dimensions.data(), nullptr),
                       "describe " + name);
    Handle dataset = create_dataset(parent, name, native_type<T>(), space, dataset_properties());
    if (element_count(dataset) != values.size())
        throw Error("the values of " + name + " do not fit its shape");
    if (values.empty()) return dataset;
    check(H5Dwrite(dataset, native_type<T>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), "write " + name);
    return dataset;
}

}  // namespace sidis::host::hdf5
