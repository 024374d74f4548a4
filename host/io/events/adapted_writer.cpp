#include "host/io/events/adapted_writer.hpp"

namespace sidis::host {
namespace {

class AdaptedEncoder final : public BlockEncoder {
public:
    AdaptedEncoder(std::unique_ptr<BlockEncoder> encoder, AdaptEvents adapt)
        : encoder_(std::move(encoder)), adapt_(std::move(adapt)) {}

    void encode(EventBatch const& events, std::uint64_t first) override {
        adapt_(events_ = events);
        encoder_->encode(events_, first);
    }
    void place() override { encoder_->place(); }
    void store() override { encoder_->store(); }

private:
    std::unique_ptr<BlockEncoder> encoder_;
    AdaptEvents adapt_;
    EventBatch events_;
};

class AdaptedWriter final : public FormatWriter {
public:
    AdaptedWriter(std::unique_ptr<FormatWriter> format, AdaptEvents adapt)
        : format_(std::move(format)), adapt_(std::move(adapt)) {}

    Blocking start(EventBatch const& columns) override {
        EventBatch changed = columns;
        adapt_(changed);
        return format_->start(changed);
    }
    std::unique_ptr<BlockEncoder> make_encoder() override {
        return std::make_unique<AdaptedEncoder>(format_->make_encoder(), adapt_);
    }
    bool checkpoint(RunStatistics const& statistics) override { return format_->checkpoint(statistics); }
    void prepare_finish() override { format_->prepare_finish(); }
    void finish(RunStatistics const& statistics, bool complete) override {
        format_->finish(statistics, complete);
    }

private:
    std::unique_ptr<FormatWriter> format_;
    AdaptEvents adapt_;
};

}  // namespace

std::unique_ptr<FormatWriter> adapted(std::unique_ptr<FormatWriter> format, AdaptEvents adapt) {
    return std::make_unique<AdaptedWriter>(std::move(format), std::move(adapt));
}

}  // namespace sidis::host
