#pragma once

#include <map>
#include <variant>
#include <vector>

#include "host/base/hdf5/bytes.hpp"

namespace sidis::host::hdf5 {

/// As `write_label` and `write_labels` store them. A plain string is stored as by `write_text`.
struct Label {
    std::string text;
};
using Labels = std::vector<std::string>;
using Attributes =
    std::map<std::string,
             std::variant<bool, std::int32_t, std::uint64_t, double, std::string, Label, Labels>>;

/// A dataset of one dimension that can grow.
struct ListLayout {
    bool integer = false;  ///< Else floating point.
    U32 value_bytes = 0;
    U32 chunk_rows = 0;
    U32 deflate_level = 0;  ///< If not 0, chunks are shuffled and deflated.
};

/// The headers of groups and datasets, as the bytes that belong at one place of a file. The library can only
/// change headers where they are, in many writes; an image can lie beside the one that it is to replace.
class Image {
public:
    /// A header has room for this many in one attribute.
    static constexpr std::size_t MOST_LABELS = 4000;

    /// `labels` has every text that will be a label.
    Image(Address start, Labels const& labels);

    Address add_group(std::map<std::string, Address> const& members, Attributes const& attributes = {});
    /// `index` is the root of a ChunkIndex.
    Address add_list(ListLayout const& layout, U64 rows, Address index, Attributes const& attributes);

    std::string const& bytes() const { return bytes_; }

private:
    Address add_header(std::string messages, Attributes const& attributes);

    Address start_;
    std::string bytes_;
    std::map<std::string, std::string> label_references_;
};

/// The first bytes of a file, which say where its root group is and where it ends.
std::string superblock(Address root, Address end);

}  // namespace sidis::host::hdf5
