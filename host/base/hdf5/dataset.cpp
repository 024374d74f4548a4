#include "host/base/hdf5/dataset.hpp"

namespace sidis::host::hdf5 {
namespace {

Handle space_of(hid_t dataset) { return {H5Dget_space(dataset), "read the shape of a dataset"}; }

}  // namespace

Handle dataset_properties() {
    Handle properties(H5Pcreate(H5P_DATASET_CREATE), "set up a dataset");
    check(H5Pset_obj_track_times(properties, false), "set up a dataset");
    return properties;
}

Handle create_dataset(hid_t parent, std::string const& name, hid_t type, hid_t space, hid_t properties,
                      hid_t access) {
    return {H5Dcreate2(parent, name.c_str(), type, space, H5P_DEFAULT, properties, access),
            "create the dataset " + name};
}

Handle open_dataset(hid_t parent, std::string const& name, hid_t access) {
    return {H5Dopen2(parent, name.c_str(), access), "open the dataset " + name};
}

std::vector<hsize_t> shape(hid_t dataset) {
    Handle const space = space_of(dataset);
    std::vector<hsize_t> dimensions(check(H5Sget_simple_extent_ndims(space), "read the shape of a dataset"));
    check(H5Sget_simple_extent_dims(space, dimensions.data(), nullptr), "read the shape of a dataset");
    return dimensions;
}

std::uint64_t element_count(hid_t dataset) {
    return check(H5Sget_simple_extent_npoints(space_of(dataset)), "read the size of a dataset");
}

hsize_t filtered_chunk_rows(hid_t dataset) {
    Handle const properties(H5Dget_create_plist(dataset), "read the layout of a dataset");
    hsize_t rows = 0;
    if (H5Pget_nfilters(properties) > 0)
        check(H5Pget_chunk(properties, 1, &rows), "read the layout of a dataset");
    return rows;
}

ListLayout list_layout(hid_t dataset) {
    constexpr char const* action = "read the layout of a dataset";
    Handle const properties(H5Dget_create_plist(dataset), action), type(H5Dget_type(dataset), action);
    hsize_t rows = 0;
    check(H5Pget_chunk(properties, 1, &rows), action);
    ListLayout layout{H5Tget_class(type) == H5T_INTEGER, static_cast<U32>(H5Tget_size(type)),
                      static_cast<U32>(rows)};
    auto const has_filter = [&](unsigned index, H5Z_filter_t wanted, unsigned& parameter) {
        std::size_t count = 1;
        return H5Pget_filter2(properties, index, nullptr, &count, &parameter, 0, nullptr, nullptr) == wanted;
    };
    unsigned width = 0;
    int const filters = H5Pget_nfilters(properties);
    if (filters == 0 || (filters == 2 && has_filter(0, H5Z_FILTER_SHUFFLE, width) &&
                         has_filter(1, H5Z_FILTER_DEFLATE, layout.deflate_level) && layout.deflate_level > 0))
        return layout;
    throw Error("a dataset has other filters than shuffle and deflate");
}

Handle select_rows(hid_t dataset, hsize_t first, hsize_t count) {
    Handle space = space_of(dataset);
    if (H5Sget_simple_extent_ndims(space) != 1) throw Error("a column has more than one dimension");
    check(H5Sselect_hyperslab(space, H5S_SELECT_SET, &first, nullptr, &count, nullptr), "select rows");
    return space;
}

void read_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, void* values) {
    check(H5Dread(dataset, type, list_space(count), select_rows(dataset, first, count), H5P_DEFAULT, values),
          "read");
}

void write_rows(hid_t dataset, hid_t type, hsize_t first, hsize_t count, void const* values) {
    check(H5Dwrite(dataset, type, list_space(count), select_rows(dataset, first, count), H5P_DEFAULT, values),
          "write");
}

}  // namespace sidis::host::hdf5
