#include "host/io/hdf5/growing_file.hpp"

#include "host/io/hdf5/hdf5_layout.hpp"

namespace sidis::host {
namespace {

/// It has every field that a later one can have, and so their size.
Checkpoint blank_checkpoint(FileHeader const& header, std::size_t columns) {
    return {{.exclusive = header.physics.contains("phys.exclusive")}, std::vector<std::uint64_t>(columns)};
}

}  // namespace

GrowingFile::GrowingFile(PartialFile file, FixedGroups groups, std::vector<Column> columns,
                         FileHeader const& header)
    : file_(std::move(file)),
      groups_(std::move(groups)),
      columns_(std::move(columns)),
      warnings_(header.warnings),
      space_{file_.size()},
      place_bytes_(headers_at(0, blank_checkpoint(header, columns_.size()), false, warnings_).bytes.size()) {
    for (hdf5::Address& place : places_) place = space_.take(place_bytes_);
}

hdf5::Address GrowingFile::add_chunk(std::size_t column, std::size_t bytes) {
    hdf5::Address const address = space_.take(bytes);
    keep_chunk(column, {address, static_cast<std::uint32_t>(bytes)});
    return address;
}

void GrowingFile::keep_chunk(std::size_t column, hdf5::Chunk const& chunk) {
    columns_[column].index.append(chunk, space_);
}

void GrowingFile::commit(Checkpoint const& checkpoint) {
    switch_to(headers_at(places_[0], checkpoint, false, warnings_));
    std::swap(places_[0], places_[1]);
}

void GrowingFile::finish(Checkpoint const& checkpoint, bool complete, Warnings const& warnings) {
    Headers const headers = headers_at(space_.take(0), checkpoint, complete, warnings);
    space_.take(headers.bytes.size());
    switch_to(headers);
    // The file's bytes then say nothing of when its checkpoints fell.
    for (hdf5::Address const place : places_) file_.write_at(place, std::string(place_bytes_, '\0'));
    file_.flush();
}

GrowingFile::Headers GrowingFile::headers_at(hdf5::Address start, Checkpoint const& checkpoint, bool complete,
                                             Warnings warnings) const {
    warnings.resize(std::min(warnings.size(), hdf5::Image::MOST_LABELS));  // /provenance has them all
    hdf5::Labels labels = warnings;
    for (Column const& column : columns_) labels.push_back(column.info.unit);
    hdf5::Image image(start, labels);

    std::map<std::string, hdf5::Address> lists, groups = groups_;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        Column const& column = columns_[i];
        lists[column.info.name] = image.add_list(
            column.layout, checkpoint.statistics.events, column.index.root(),
            {{"unit", hdf5::Label{column.info.unit}}, {CHECKSUM_ATTRIBUTE, checkpoint.checksums[i]}});
    }
    hdf5::Attributes statistics = statistics_attributes(checkpoint.statistics),
                     tags = tag_attributes(FileSummary::Kind::events);
    statistics["warnings"] = std::move(warnings);
    tags["complete"] = complete;
    groups["events"] = image.add_group(lists);
    groups["stats"] = image.add_group({}, statistics);
    hdf5::Address const root = image.add_group(groups, tags);
    return {start, root, image.bytes()};
}

void GrowingFile::switch_to(Headers const& headers) {
    file_.resize(space_.end);
    for (Column& column : columns_)
        column.index.write([&](hdf5::Address at, std::span<char const> bytes) { file_.write_at(at, bytes); });
    file_.write_at(headers.start, headers.bytes);
    file_.flush();
    file_.write_at(0, hdf5::superblock(headers.root, space_.end));
}

}  // namespace sidis::host
