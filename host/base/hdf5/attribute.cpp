#include "host/base/hdf5/attribute.hpp"

#include <algorithm>
#include <cstring>

#include "host/base/hdf5/file.hpp"

namespace sidis::host::hdf5 {
namespace {

Handle open_attribute(hid_t object, std::string const& name) {
    return {H5Aopen(object, name.c_str(), H5P_DEFAULT), "open the attribute " + name};
}

Handle text_type(std::size_t size) {
    Handle type(H5Tcopy(H5T_C_S1), "describe text");
    check(H5Tset_size(type, size), "describe text");
    check(H5Tset_cset(type, H5T_CSET_UTF8), "describe text");
    return type;
}

Handle flag_type() {
    Handle type(H5Tenum_create(H5T_NATIVE_INT8), "describe a flag");
    for (std::int8_t value = 0; value < 2; ++value) {
        check(H5Tenum_insert(type, value == 0 ? "FALSE" : "TRUE", &value), "describe a flag");
    }
    return type;
}

struct WriteAttribute {
    hid_t object;
    std::string const& name;

    void operator()(bool flag) const { write_flag(object, name, flag); }
    void operator()(std::string const& text) const { write_text(object, name, text); }
    void operator()(Label const& label) const { write_label(object, name, label.text); }
    void operator()(Labels const& labels) const { write_labels(object, name, labels); }
    void operator()(auto number) const { write_number(object, name, number); }
};

}  // namespace

bool has_attribute(hid_t object, std::string const& name) {
    return check(H5Aexists(object, name.c_str()), "look for the attribute " + name) > 0;
}

std::vector<std::string> attribute_names(hid_t object) {
    std::vector<std::string> names;
    auto const add = [](hid_t, char const* name, H5A_info_t const*, void* list) -> herr_t {
        static_cast<std::vector<std::string>*>(list)->emplace_back(name);
        return 0;
    };
    // In any other order HDF5 first builds a table, and crashes in freeing it if the file is damaged.
    check(H5Aiterate2(object, H5_INDEX_NAME, H5_ITER_NATIVE, nullptr, add, &names), "list attributes");
    return names;
}

void write_attribute(hid_t object, std::string const& name, hid_t type, hid_t space, void const* values) {
    Handle const attribute =
        has_attribute(object, name)
            ? open_attribute(object, name)
            : Handle(H5Acreate2(object, name.c_str(), type, space, H5P_DEFAULT, H5P_DEFAULT),
                     "create the attribute " + name);
    if (H5Sget_simple_extent_npoints(space) == 0) return;
    check(H5Awrite(attribute, type, values), "write the attribute " + name);
}

std::size_t attribute_size(hid_t object, std::string const& name) {
    Handle const space(H5Aget_space(open_attribute(object, name)), "read the attribute " + name);
    return check(H5Sget_simple_extent_npoints(space), "read the attribute " + name);
}

void read_attribute(hid_t object, std::string const& name, hid_t type, std::size_t count, void* values) {
    if (attribute_size(object, name) != count) throw Error("the attribute " + name + " has the wrong size");
    if (count > 0) check(H5Aread(open_attribute(object, name), type, values), "read the attribute " + name);
}

void write_flag(hid_t object, std::string const& name, bool value) {
    std::int8_t const stored = value ? 1 : 0;
    write_attribute(object, name, flag_type(), scalar_space(), &stored);
}

bool read_flag(hid_t object, std::string const& name) { return read_number<std::int32_t>(object, name) != 0; }

void write_label(hid_t object, std::string const& name, std::string const& text) {
    char const* const start = text.c_str();
    write_attribute(object, name, text_type(H5T_VARIABLE), scalar_space(), &start);
}

void write_labels(hid_t object, std::string const& name, std::vector<std::string> const& texts) {
    std::vector<char const*> starts(texts.size());
    std::ranges::transform(texts, starts.begin(), &std::string::c_str);
    write_attribute(object, name, text_type(H5T_VARIABLE), list_space(texts.size()), starts.data());
}

void write_text(hid_t object, std::string const& name, std::string const& text) {
    write_attribute(object, name, text_type(text.size() + 1), scalar_space(), text.c_str());
}

void write_texts(hid_t object, std::string const& name, std::vector<std::string> const& texts) {
    std::size_t width = 1;
    for (std::string const& text : texts) width = std::max(width, text.size() + 1);
    std::string padded(width * texts.size(), '\0');
    for (std::size_t i = 0; i < texts.size(); ++i) texts[i].copy(&padded[i * width], width);
    write_attribute(object, name, text_type(width), list_space(texts.size()), padded.data());
}

std::vector<std::string> read_texts(hid_t object, std::string const& name) {
    Handle const type(H5Aget_type(open_attribute(object, name)), "read the attribute " + name);
    if (H5Tget_class(type) != H5T_STRING || H5Tis_variable_str(type) != 0) {
        throw Error("the attribute " + name + " is not text of fixed length");
    }
    std::size_t const width = H5Tget_size(type);
    std::vector<std::string> texts(attribute_size(object, name));
    std::string padded(width * texts.size(), '\0');
    read_attribute(object, name, type, texts.size(), padded.data());
    for (std::size_t i = 0; i < texts.size(); ++i) {
        texts[i].assign(&padded[i * width], strnlen(&padded[i * width], width));
    }
    return texts;
}

std::string read_text(hid_t object, std::string const& name) {
    std::vector<std::string> const texts = read_texts(object, name);
    if (texts.size() != 1) throw Error("the attribute " + name + " is not one text");
    return texts.front();
}

void write_attributes(hid_t object, Attributes const& attributes) {
    for (auto const& [name, value] : attributes) std::visit(WriteAttribute{object, name}, value);
}

void write_text_map(hid_t parent, std::string const& name, std::map<std::string, std::string> const& map) {
    Handle const group = create_group(parent, name);
    for (auto const& [key, text] : map) write_text(group, key, text);
}

std::map<std::string, std::string> read_text_map(hid_t parent, std::string const& name) {
    Handle const group = open_group(parent, name);
    std::map<std::string, std::string> map;
    for (std::string const& key : attribute_names(group)) map[key] = read_text(group, key);
    return map;
}

}  // namespace sidis::host::hdf5
