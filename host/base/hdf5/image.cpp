#include "host/base/hdf5/image.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace sidis::host::hdf5 {
namespace {

/// Bob Jenkins's lookup3 (`hashlittle`, public domain), which HDF5 keeps after each header.
U32 lookup3(std::string bytes) {
    std::array<U32, 3> state{};
    state.fill(0xdeadbeef + static_cast<U32>(bytes.size()));
    bytes.resize((bytes.size() + 11) / 12 * 12);
    for (std::size_t at = 0; at < bytes.size(); at += 12) {
        if (at > 0) {
            for (std::size_t i = 0; int const turn : {4, 6, 8, 16, 19, 4}) {
                U32 &a = state[i % 3], &b = state[(i + 1) % 3], &c = state[(i + 2) % 3];
                a = (a - c) ^ std::rotl(c, turn);
                c += b;
                ++i;
            }
        }
        std::array<U32, 3> words{};
        std::memcpy(words.data(), &bytes[at], sizeof words);
        std::ranges::transform(state, words, state.begin(), std::plus());
    }
    for (std::size_t i = 0; int const turn : {14, 11, 25, 16, 4, 14, 24}) {
        U32 &b = state[(i + 1) % 3], &c = state[(i + 2) % 3];
        c = (c ^ b) - std::rotl(b, turn);
        ++i;
    }
    return state[2];
}

std::string with_checksum(std::string const& bytes) { return bytes_of(bytes, lookup3(bytes)); }

enum class Message : U8 {
    dataspace = 1,
    link_info = 2,
    datatype = 3,
    fill_value = 5,
    link = 6,
    layout = 8,
    group_info = 10,
    filters = 11,
    attribute = 12,
    attribute_info = 21
};

template <class... Fields>
std::string message(Message type, Fields const&... fields) {
    std::string const body = bytes_of(fields...);
    return bytes_of(static_cast<U8>(type), static_cast<U16>(body.size()), U8{0}, body);
}

/// Says that the links, or the attributes, are in the header itself.
std::string kept_in_header(Message type) { return message(type, U8{0}, U8{0}, NO_ADDRESS, NO_ADDRESS); }

/// A type starts with its version and class, three bytes of flags and its size.
std::string type_head(U8 version_and_class, U16 flags, U32 size) {
    return bytes_of(version_and_class, flags, U8{0}, size);
}

std::string integer_type(U32 size, bool is_signed) {
    return bytes_of(type_head(0x10, is_signed ? 8 : 0, size), U16{0}, static_cast<U16>(8 * size));
}

/// IEEE 754: the place of the sign, then the places and widths of exponent and mantissa, and the bias.
std::string real_type(U32 size) {
    if (size == sizeof(float))
        return bytes_of(type_head(0x11, 0x1f20, size), U16{0}, U16{32}, U8{23}, U8{8}, U8{0}, U8{23},
                        U32{127});
    return bytes_of(type_head(0x11, 0x3f20, size), U16{0}, U16{64}, U8{52}, U8{11}, U8{0}, U8{52}, U32{1023});
}

std::string terminated(std::string const& text) { return text + '\0'; }

/// Version 2: the rank, flags, and whether it is a scalar or an array.
std::string one_value() { return bytes_of(U8{2}, U8{0}, U8{0}, U8{0}); }
std::string list_of(U64 size, U64 most) { return bytes_of(U8{2}, U8{1}, U8{1}, U8{1}, size, most); }

struct EncodedValue {
    std::string type, data, space = one_value();
};

struct EncodeValue {
    std::map<std::string, std::string> const& label_references;

    EncodedValue operator()(bool flag) const {
        return {bytes_of(type_head(0x38, 2, 1), integer_type(1, true), terminated("FALSE"),
                         terminated("TRUE"), U8{0}, U8{1}),
                bytes_of(flag)};
    }
    EncodedValue operator()(double number) const { return {real_type(sizeof number), bytes_of(number)}; }
    template <std::integral T>
    EncodedValue operator()(T number) const {
        return {integer_type(sizeof number, std::is_signed_v<T>), bytes_of(number)};
    }
    EncodedValue operator()(std::string const& text) const {
        return {type_head(0x13, 0x10, static_cast<U32>(text.size() + 1)), terminated(text)};
    }
    EncodedValue operator()(Label const& label) const {
        return {label_type(), label_references.at(label.text)};
    }
    EncodedValue operator()(Labels const& labels) const {
        EncodedValue value{label_type(), {}, list_of(labels.size(), labels.size())};
        for (std::string const& text : labels) value.data += label_references.at(text);
        return value;
    }

    static std::string label_type() { return type_head(0x19, 0x0101, 16) + integer_type(1, false); }
};

}  // namespace

/// The labels lie in a global heap, whose last object is its free room.
Image::Image(Address start, Labels const& labels) : start_(start) {
    constexpr U64 least_heap = 4096, head = 16;
    std::string objects;
    for (std::string const& text : labels) {
        auto const index = static_cast<U32>(label_references_.size() + 1);
        if (!label_references_.emplace(text, bytes_of(static_cast<U32>(text.size()), start, index)).second)
            continue;
        objects += bytes_of(static_cast<U16>(index), U16{0}, U32{0}, U64{text.size()}, text);
        objects.resize(multiple_of_eight(objects.size()));
    }
    U64 const used = head + objects.size(), size = std::max(used + head, least_heap);
    bytes_ = bytes_of("GCOL", U32{1}, size, objects, U64{0}, size - used);
    bytes_.resize(size);
}

Address Image::add_group(std::map<std::string, Address> const& members, Attributes const& attributes) {
    constexpr U8 long_name = 1;
    std::string messages = kept_in_header(Message::link_info) + message(Message::group_info, U8{0}, U8{0});
    for (auto const& [name, address] : members)
        messages += message(Message::link, U8{1}, long_name, static_cast<U16>(name.size()), name, address);
    return add_header(std::move(messages), attributes);
}

Address Image::add_list(ListLayout const& layout, U64 rows, Address index, Attributes const& attributes) {
    constexpr U8 allocated_when_written_and_never_filled = 7, chunked = 2, rank_with_value = 2;
    constexpr U16 deflate = 1, shuffle = 2, optional = 1;
    U32 const width = layout.value_bytes;
    std::string messages =
        message(Message::dataspace, list_of(rows, ~U64{0})) +
        message(Message::datatype, layout.integer ? integer_type(width, true) : real_type(width)) +
        message(Message::fill_value, U8{3}, allocated_when_written_and_never_filled) +
        message(Message::layout, U8{3}, chunked, rank_with_value, index, layout.chunk_rows, width);
    if (layout.deflate_level > 0) {
        auto const filter = [&](U16 id, U32 parameter) { return bytes_of(id, optional, U16{1}, parameter); };
        messages += message(Message::filters, U8{2}, U8{2}, filter(shuffle, width),
                            filter(deflate, layout.deflate_level));
    }
    return add_header(std::move(messages), attributes);
}

Address Image::add_header(std::string messages, Attributes const& attributes) {
    constexpr U8 size_has_four_bytes = 2;
    if (!attributes.empty()) messages += kept_in_header(Message::attribute_info);
    for (auto const& [name, plain] : attributes) {
        EncodedValue const value = std::visit(EncodeValue{label_references_}, plain);
        messages += message(Message::attribute, U8{3}, U8{0}, static_cast<U16>(name.size() + 1),
                            static_cast<U16>(value.type.size()), static_cast<U16>(value.space.size()), U8{0},
                            terminated(name), value.type, value.space, value.data);
    }
    Address const address = start_ + bytes_.size();
    bytes_ += with_checksum(
        bytes_of("OHDR", U8{2}, size_has_four_bytes, static_cast<U32>(messages.size()), messages));
    return address;
}

std::string superblock(Address root, Address end) {
    constexpr U8 version = 2, width = sizeof(Address);
    return with_checksum(
        bytes_of("\x89HDF\r\n\x1a\n", version, width, width, U8{0}, Address{0}, NO_ADDRESS, end, root));
}

}  // namespace sidis::host::hdf5
