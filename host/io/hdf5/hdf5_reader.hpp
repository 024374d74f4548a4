#pragma once

#include <vector>

#include "host/base/hdf5/handle.hpp"
#include "host/io/events/file_header.hpp"
#include "host/io/events/split_checksum.hpp"

namespace sidis::host {

class EventWriter;

/// Streams columns of an event file. It reads a soft merge's sources itself, to check each one's sums.
class Hdf5Reader {
public:
    static constexpr std::size_t DEFAULT_BATCH = 16384;

    /// Reads every column if `names` is empty.
    explicit Hdf5Reader(EventFileInfo info, std::vector<std::string> const& names = {},
                        std::size_t batch_size = DEFAULT_BATCH);

    EventFileInfo const& info() const { return info_; }
    /// The chosen columns with no events.
    EventBatch empty_batch() const;
    /// Null after the last. A file's checksums are compared before its last batch is given.
    EventBatch const* next();
    /// Reads to the end, showing progress. Throws if the run is stopped.
    void read_all(std::string_view phase, RunOptions const& options,
                  std::function<void(EventBatch const&)> const& consume);
    /// Hands the rest to `writer`, on the threads of `options`, and finishes it.
    void copy_to(EventWriter& writer, std::string_view phase, RunOptions const& options);
    void verify(RunOptions const& options) {
        read_all("checking", options, [](EventBatch const&) {});
    }
    /// Of a plain file's columns as far as they were read.
    std::vector<SplitChecksum> take_checksums();

private:
    struct ColumnStream {
        ColumnInfo info;
        hdf5::Handle dataset;
        SplitChecksum checksum;
        std::vector<double> reals;
        std::vector<std::int32_t> integers;
    };

    void open(Source const& source);
    void read(std::size_t count);

    EventFileInfo info_;
    std::size_t batch_size_;
    std::vector<Source> holders_;
    std::size_t opened_ = 0;            ///< How many of `holders_`.
    std::uint64_t row_ = 0, rows_ = 0;  ///< In the last of those.
    hdf5::Handle file_;
    std::vector<ColumnStream> columns_;
    std::vector<float> narrow_;
    EventBatch batch_;
};

}  // namespace sidis::host
