#include "host/io/text/text_writer.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "host/io/events/particle_writer.hpp"
#include "host/io/text/gzip.hpp"

namespace sidis::host {
namespace {

/// A file's last event is completed when the run ends, and a pipe takes nothing back. So each block's last
/// event is held until the next block comes.
struct HeldEvent {
    std::string text;
    std::string bytes;  ///< As the file has them.
};

/// An event takes a number from each of some thirty columns, which are more than a processor reads ahead by
/// itself.
void read_ahead(EventBatch const& events, std::size_t row) {
    constexpr std::size_t rows_in_cache_line = 8, ahead = 3 * rows_in_cache_line;
    if (row % rows_in_cache_line != 0 || row + ahead >= events.size) return;
    for (Column const& column : events.columns) {
        if (auto const* const reals = std::get_if<std::span<double const>>(&column.values))
            __builtin_prefetch(&(*reals)[row + ahead], 0, 2);
    }
}

class TextWriter final : public ParticleWriter {
public:
    TextWriter(TextFormat format, WriterSetup setup) : ParticleWriter(std::move(setup)), format_(format) {
        if (!setup_.stream) setup_.path.create();
    }

    Blocking start(EventBatch const& /*columns*/) override {
        append(head(setup_.header.warnings));
        return {.events = 4096};
    }

private:
    std::unique_ptr<BlockEncoder> make_particle_encoder() override {
        return std::make_unique<Encoder>(*this);
    }

    void write_ending(RunEnding const& ending) override {
        std::string const text = format_.ending(held_.text, ending.cross_section, ending.statistics);
        append(setup_.gzipped ? packer().pack(text) : text);
        if (setup_.stream) return;
        put(0, head(ending.warnings));
        setup_.path.flush();
    }

    class Encoder final : public BlockEncoder {
    public:
        explicit Encoder(TextWriter& writer) : writer_(writer) {
            if (writer.setup_.gzipped) gzip_ = writer.packer();
        }

        void encode(EventBatch const& events, std::uint64_t first) override {
            std::unique_ptr<EventText> const text = writer_.format_.events(writer_.setup_, events, first);
            std::size_t last_start = 0, end = 0;
            for (std::size_t row = 0; row < events.size; ++row) {
                read_ahead(events, row);
                if (text_.size() < end + EventText::ROOM) text_.resize(end + 16 * EventText::ROOM);
                last_start = std::exchange(end, text->write(row, &text_[end]) - text_.data());
            }
            body_ = {text_.data(), last_start};
            held_.text.assign(text_, last_start, end - last_start);
            held_.bytes = gzip_ ? gzip_->pack(held_.text) : held_.text;
            if (gzip_) body_ = gzip_->pack(body_, packed_);
        }

        void place() override {
            std::swap(held_, writer_.held_);
            offset_ = std::exchange(writer_.size_, writer_.size_ + held_.bytes.size() + body_.size());
            if (writer_.setup_.stream) write();
        }

        void store() override {
            if (!writer_.setup_.stream) write();
        }

    private:
        void write() const {
            writer_.put(offset_, held_.bytes);
            writer_.put(offset_ + held_.bytes.size(), body_);
        }

        TextWriter& writer_;
        std::optional<Gzip> gzip_;
        std::string text_, packed_;
        std::span<char const> body_;  ///< The bytes of all events but the last.
        HeldEvent held_;              ///< That one, and once the block is placed, the one before the block.
        std::uint64_t offset_ = 0;
    };

    Gzip packer() const { return Gzip(std::max(setup_.compression, 1)); }

    /// It is never compressed, so that it can be written again with more warnings.
    std::string head(Warnings const& warnings) const {
        std::string const text = format_.head(setup_.header, warnings);
        return setup_.gzipped ? Gzip(0).pack(text) : text;
    }

    void put(std::uint64_t offset, std::span<char const> bytes) const {
        if (setup_.stream) return setup_.stream->write(bytes);
        setup_.path.write_at(offset, bytes);
    }

    void append(std::span<char const> bytes) { put(std::exchange(size_, size_ + bytes.size()), bytes); }

    TextFormat format_;
    std::uint64_t size_ = 0;
    HeldEvent held_;
};

}  // namespace

std::unique_ptr<FormatWriter> make_text_writer(TextFormat format, WriterSetup const& setup) {
    return std::make_unique<TextWriter>(format, setup);
}

}  // namespace sidis::host
