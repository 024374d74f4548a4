#include "host/io/hdf5/hdf5_writer.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_opening.hpp"
#include "host/io/output/deflate.hpp"

namespace sidis::host {
namespace {

/// A column's values as the file stores them. They lie in `narrowed` if that takes a copy.
std::span<char const> stored_bytes(Column const& column, std::size_t rows, std::size_t value_bytes,
                                   std::vector<float>& narrowed) {
    auto const stored = [&]<class T>(std::span<T const> values) {
        if (sizeof(T) == value_bytes) return as_chars(values.first(rows));
        narrowed.resize(rows);
        std::transform(values.data(), values.data() + rows, narrowed.begin(),
                       [](T value) { return static_cast<float>(value); });
        return as_chars<float>(narrowed);
    };
    return std::visit(stored, column.values);
}

/// HDF5's shuffle filter: byte i of each value goes to plane i, which has `rows` bytes.
template <std::size_t width>
void shuffle_into(char* planes, std::size_t rows, std::span<char const> values) {
    constexpr std::size_t tile_rows = 64;  // a loop of fixed length into a local array is vectorised
    std::size_t const count = values.size() / width;
    std::size_t row = 0;
    for (; row + tile_rows <= count; row += tile_rows) {
        std::array<std::array<char, tile_rows>, width> tile;
        char const* const bytes = &values[row * width];
        for (std::size_t i = 0; i < tile_rows; ++i) {
#pragma GCC unroll 8
            for (std::size_t plane = 0; plane < width; ++plane) tile[plane][i] = bytes[i * width + plane];
        }
        for (std::size_t plane = 0; plane < width; ++plane)
            std::memcpy(&planes[plane * rows + row], tile[plane].data(), tile_rows);
    }
    for (std::size_t at = row * width; at < values.size(); ++at)
        planes[at % width * rows + at / width] = values[at];
}

class Hdf5Writer final : public FormatWriter {
public:
    explicit Hdf5Writer(WriterSetup setup) : setup_(std::move(setup)) {}

    Hdf5Writer(ReopenedFile reopened, EventFileInfo const& partial, std::vector<SplitChecksum> checksums)
        : setup_{.path = partial.path, .header = partial.header},
          file_(std::move(reopened.file)),
          inherited_(std::move(reopened.open_chunks)),
          checksums_(std::move(checksums)),
          rows_(partial.statistics.events) {
        for (OpenChunk const& open : inherited_) last_chunks_.push_back(open.chunk.address);
        if (!is_compressed()) keep_inherited_chunks();
    }

    Blocking start(EventBatch const& columns) override {
        if (!file_) {
            writing(setup_.path.name(), [&] { file_ = create_growing_file(setup_, columns_of(columns)); });
            checksums_.resize(columns.columns.size());
        }
        if (columns_of(columns) != members(file_->columns(), &GrowingFile::Column::info))
            throw InputError(setup_.path.name().string() + ": has other columns than this run writes.");
        last_chunks_.resize(checksums_.size());
        if (is_compressed()) return {.events = chunk_rows()};
        return {.events = PLAIN_BLOCK, .aligned = false};
    }

    std::unique_ptr<BlockEncoder> make_encoder() override;

    bool checkpoint(RunStatistics const& statistics) override {
        if (!waiting_) {
            if (statistics.events == rows_ && rows_ > indexed_rows())
                return true;  // nothing new since resuming
            waiting_ = statistics.events == rows_ ? state_now(statistics) : Checkpoint{statistics};
        }
        if (waiting_->checksums.empty()) return false;
        file_->commit(*waiting_);
        waiting_.reset();
        return true;
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        if (statistics.events != rows_)
            throw std::logic_error("the statistics do not count the events written");
        if (rows_ > indexed_rows()) keep_inherited_chunks();
        file_->finish(state_now(statistics), complete,
                      EventFileInfo{setup_.path.name(), setup_.header, statistics, complete}.warnings());
    }

private:
    class Encoder;
    class PlainEncoder;
    class CompressingEncoder;

    static constexpr std::size_t PLAIN_BLOCK = 1U << 13U;  ///< It is still cached when it is written.

    hdf5::ListLayout const& layout(std::size_t column) const { return file_->columns()[column].layout; }
    std::uint64_t chunk_rows() const { return layout(0).chunk_rows; }
    bool is_compressed() const { return layout(0).deflate_level > 0; }
    std::uint64_t indexed_rows() const { return file_->columns().front().index.rows(); }

    void keep_inherited_chunks() {
        for (std::size_t i = 0; i < inherited_.size(); ++i) file_->keep_chunk(i, inherited_[i].chunk);
    }

    Checkpoint state_now(RunStatistics const& statistics) const {
        Checkpoint state{statistics};
        for (SplitChecksum const& checksum : checksums_) state.checksums.push_back(checksum.value());
        return state;
    }

    /// A checkpoint may have been waiting for some of these rows.
    void add_rows(std::span<SplitChecksum::Piece const> columns, std::size_t rows) {
        bool const awaited =
            waiting_ && waiting_->checksums.empty() && waiting_->statistics.events <= rows_ + rows;
        for (std::size_t i = 0; awaited && i < columns.size(); ++i) {
            SplitChecksum part = checksums_[i];
            part.add(columns[i], (waiting_->statistics.events - rows_) * layout(i).value_bytes);
            waiting_->checksums.push_back(part.value());
        }
        SplitChecksum::add_each(checksums_, columns);
        rows_ += rows;
    }

    WriterSetup setup_;
    std::optional<GrowingFile> file_;
    std::vector<OpenChunk> inherited_;
    std::vector<hdf5::Address> last_chunks_;  ///< Of each plain column.
    std::vector<SplitChecksum> checksums_;
    std::uint64_t rows_ = 0;
    std::optional<Checkpoint> waiting_;  ///< It has no checksums until its last event is placed.
};

class Hdf5Writer::Encoder : public BlockEncoder {
public:
    explicit Encoder(Hdf5Writer& writer)
        : writer_(writer), columns_(writer.checksums_.size()), narrowed_(columns_.size()) {}

    void encode(EventBatch const& events, std::uint64_t first) override {
        first_ = first;
        rows_ = events.size;
        writes_.clear();
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            std::size_t const width = writer_.layout(i).value_bytes;
            columns_[i].prepare(stored_bytes(events.columns[i], rows_, width, narrowed_[i]), first * width);
        }
    }

    void store() override {
        for (Write const& write : writes_) writer_.file_->file().write_at(write.address, write.bytes);
    }

protected:
    struct Write {
        hdf5::Address address;
        std::span<char const> bytes;
    };

    Hdf5Writer& writer_;
    std::vector<SplitChecksum::Piece> columns_;
    std::vector<std::vector<float>> narrowed_;
    std::uint64_t first_ = 0;
    std::size_t rows_ = 0;
    std::vector<Write> writes_;
};

/// Its block is any run of rows, which go straight into the chunks that hold them.
class Hdf5Writer::PlainEncoder final : public Encoder {
public:
    using Encoder::Encoder;

    void place() override {
        std::uint64_t const chunk = writer_.chunk_rows();
        for (std::size_t done = 0; done < rows_;) {
            std::uint64_t const row = (first_ + done) % chunk,
                                count = std::min<std::uint64_t>(chunk - row, rows_ - done);
            for (std::size_t i = 0; i < columns_.size(); ++i) {
                std::size_t const width = writer_.layout(i).value_bytes;
                hdf5::Address& start = writer_.last_chunks_[i];
                if (row == 0) start = writer_.file_->add_chunk(i, chunk * width);
                writes_.push_back(
                    {start + row * width, columns_[i].bytes().subspan(done * width, count * width)});
            }
            done += count;
        }
        writer_.add_rows(columns_, rows_);
    }
};

/// Its block is one chunk of each column.
class Hdf5Writer::CompressingEncoder final : public Encoder {
public:
    explicit CompressingEncoder(Hdf5Writer& writer)
        : Encoder(writer),
          deflate_(static_cast<int>(writer.layout(0).deflate_level)),
          room_(columns_.size() * Deflate::room_for(writer.chunk_rows() * sizeof(double))),
          packed_(std::make_unique_for_overwrite<char[]>(room_)) {}

    void encode(EventBatch const& events, std::uint64_t first) override {
        Encoder::encode(events, first);
        std::span<char> room(packed_.get(), room_);
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            std::size_t const size = deflate_.pack_parts(shuffled(i), writer_.layout(i).value_bytes, room);
            writes_.push_back({0, room.first(size)});
            room = room.subspan(size);
        }
        for (SplitChecksum::Piece const& column : columns_) column.prefetch();
    }

    void place() override {
        for (std::size_t i = 0; i < columns_.size(); ++i)
            writes_[i].address = writer_.file_->add_chunk(i, writes_[i].bytes.size());
        writer_.add_rows(columns_, rows_);
    }

private:
    /// The first chunk after resuming starts with the earlier job's values, and the last is filled with
    /// zeros.
    std::span<char const> shuffled(std::size_t column) {
        std::size_t const width = writer_.layout(column).value_bytes, chunk = writer_.chunk_rows();
        std::size_t const earlier = first_ % chunk;
        auto* const shuffle =
            width == sizeof(double) ? shuffle_into<sizeof(double)> : shuffle_into<sizeof(float)>;
        planes_.resize(chunk * sizeof(double));
        if (earlier + rows_ < chunk) std::ranges::fill(planes_, 0);
        if (earlier > 0) shuffle(planes_.data(), chunk, writer_.inherited_[column].values);
        shuffle(&planes_[earlier], chunk, columns_[column].bytes());
        return {planes_.data(), chunk * width};
    }

    Deflate deflate_;
    std::vector<char> planes_;
    std::size_t room_;
    std::unique_ptr<char[]> packed_;  ///< The half that is never used takes no memory.
};

std::unique_ptr<BlockEncoder> Hdf5Writer::make_encoder() {
    if (is_compressed()) return std::make_unique<CompressingEncoder>(*this);
    return std::make_unique<PlainEncoder>(*this);
}

}  // namespace

std::unique_ptr<FormatWriter> make_hdf5_writer(WriterSetup setup) {
    return std::make_unique<Hdf5Writer>(std::move(setup));
}

std::unique_ptr<EventWriter> continue_hdf5_writer(PartialFile const& file, EventFileInfo const& partial,
                                                  std::vector<SplitChecksum> checksums) {
    ReopenedFile reopened = writing(partial.path, [&] { return reopen_growing_file(file, partial); });
    return std::make_unique<EventWriter>(
        file, std::make_unique<Hdf5Writer>(std::move(reopened), partial, std::move(checksums)),
        partial.statistics.events);
}

}  // namespace sidis::host
