#include "host/io/hdf5/hdf5_reader.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/base/farm/allocation.hpp"
#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/events/event_writer.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_links.hpp"

namespace sidis::host {

Hdf5Reader::Hdf5Reader(EventFileInfo info, std::vector<std::string> const& names, std::size_t batch_size)
    : info_(std::move(info)), batch_size_(std::max<std::size_t>(batch_size, 1)), holders_(info_.holders()) {
    check_hdf5_sources(info_);
    std::vector<std::string> const stored = members(info_.columns, &ColumnInfo::name);
    for (std::string const& name : names.empty() ? stored : names) {
        auto const found = std::ranges::find(info_.columns, name, &ColumnInfo::name);
        if (found == info_.columns.end()) {
            throw InputError(fmt::format("{}: has no column '{}'. It has {}.", info_.path.string(), name,
                                         fmt::join(stored, " ")));
        }
        columns_.push_back({*found});
    }
    batch_ = empty_batch();
}

EventBatch Hdf5Reader::empty_batch() const {
    EventBatch batch;
    for (ColumnStream const& column : columns_) {
        batch.columns.push_back({column.info.name, column.info.unit, std::span<double const>()});
        if (column.info.integer) batch.columns.back().values = std::span<std::int32_t const>();
    }
    return batch;
}

void Hdf5Reader::open(Source const& source) {
    file_ = hdf5::open_file(source.path);
    hdf5::Handle const events = hdf5::open_group(file_, "events");
    for (ColumnStream& column : columns_) {
        column.dataset = open_column(events, column.info.name);
        column.checksum = SplitChecksum();
    }
    row_ = 0;
    rows_ = source.events;
}

void Hdf5Reader::read(std::size_t count) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        ColumnStream& column = columns_[i];
        auto const read_into = [&]<class T>(std::vector<T>& values) {
            values.resize(count);
            hdf5::read_rows(column.dataset, hdf5::native_type<T>(), row_, count, values.data());
            column.checksum.add(as_chars<T>(values));
            return std::span<T const>(values);
        };
        if (column.info.integer) {
            batch_.columns[i].values = read_into(column.integers);
        } else if (is_single_precision(column.dataset)) {
            read_into(narrow_);
            column.reals.assign(narrow_.begin(), narrow_.end());
            batch_.columns[i].values = std::span<double const>(column.reals);
        } else {
            batch_.columns[i].values = read_into(column.reals);
        }
        bool const last = row_ + count == rows_;
        if (last &&
            column.checksum.value() != hdf5::read_number<std::uint64_t>(column.dataset, CHECKSUM_ATTRIBUTE)) {
            throw hdf5::Error("the column " + column.info.name + " fails its checksum");
        }
    }
    batch_.size = count;
    row_ += count;
}

EventBatch const* Hdf5Reader::next() {
    while (row_ == rows_) {
        if (opened_ == holders_.size()) return nullptr;
        Source const& source = holders_[opened_++];
        reading(source.path, [&] { open(source); });
    }
    reading(holders_[opened_ - 1].path, [&] { read(std::min<std::uint64_t>(batch_size_, rows_ - row_)); });
    return &batch_;
}

void Hdf5Reader::read_all(std::string_view phase, RunOptions const& options,
                          std::function<void(EventBatch const&)> const& consume) {
    std::uint64_t done = 0;
    while (EventBatch const* batch = next()) {
        consume(*batch);
        done += batch->size;
        report_or_stop(options, {phase, done, info_.statistics.events});
    }
}

void Hdf5Reader::copy_to(EventWriter& writer, std::string_view phase, RunOptions const& options) {
    int const threads = thread_count(options);
    CrewThreads const others(writer.share_among(threads), threads - 1);
    writer.write(empty_batch());
    read_all(phase, options, [&](EventBatch const& batch) { writer.write(batch); });
    writer.finish(info_.statistics, info_.complete);
}

std::vector<SplitChecksum> Hdf5Reader::take_checksums() {
    std::vector<SplitChecksum> checksums;
    checksums.reserve(columns_.size());
    for (ColumnStream& column : columns_) checksums.push_back(std::exchange(column.checksum, {}));
    return checksums;
}

}  // namespace sidis::host
