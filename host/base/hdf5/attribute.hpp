#pragma once

#include <map>
#include <string>
#include <vector>

#include "host/base/hdf5/image.hpp"
#include "host/base/hdf5/types.hpp"

/// Writing to an attribute that exists overwrites it in place, so type and size must stay the same.
namespace sidis::host::hdf5 {

bool has_attribute(hid_t object, std::string const& name);
std::vector<std::string> attribute_names(hid_t object);
void write_attribute(hid_t object, std::string const& name, hid_t type, hid_t space, void const* values);
std::size_t attribute_size(hid_t object, std::string const& name);
/// Throws unless the attribute has `count` values.
void read_attribute(hid_t object, std::string const& name, hid_t type, std::size_t count, void* values);

template <class T>
void write_number(hid_t object, std::string const& name, T value) {
    write_attribute(object, name, native_type<T>(), scalar_space(), &value);
}

template <class T>
T read_number(hid_t object, std::string const& name) {
    T value{};
    read_attribute(object, name, native_type<T>(), 1, &value);
    return value;
}

template <class T>
void write_numbers(hid_t object, std::string const& name, std::vector<T> const& values) {
    write_attribute(object, name, native_type<T>(), list_space(values.size()), values.data());
}

template <class T>
std::vector<T> read_numbers(hid_t object, std::string const& name) {
    std::vector<T> values(attribute_size(object, name));
    read_attribute(object, name, native_type<T>(), values.size(), values.data());
    return values;
}

/// The enumeration that h5py shows as a bool.
void write_flag(hid_t object, std::string const& name, bool value);
bool read_flag(hid_t object, std::string const& name);

/// Text of variable length, which h5py shows as `str`. It is for people only: HDF5 keeps it in a heap
/// without a checksum, and can hang on reading a damaged one.
void write_label(hid_t object, std::string const& name, std::string const& text);
void write_labels(hid_t object, std::string const& name, std::vector<std::string> const& texts);

/// Text of fixed length, which the checksums of the metadata cover. h5py shows it as `bytes`.
void write_text(hid_t object, std::string const& name, std::string const& text);
std::string read_text(hid_t object, std::string const& name);
void write_texts(hid_t object, std::string const& name, std::vector<std::string> const& texts);
std::vector<std::string> read_texts(hid_t object, std::string const& name);

void write_attributes(hid_t object, Attributes const& attributes);

/// A group that has a text for each key.
void write_text_map(hid_t parent, std::string const& name, std::map<std::string, std::string> const& map);
std::map<std::string, std::string> read_text_map(hid_t parent, std::string const& name);

}  // namespace sidis::host::hdf5
