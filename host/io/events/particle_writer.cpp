#include "host/io/events/particle_writer.hpp"

namespace sidis::host {
namespace {

class SummingEncoder final : public BlockEncoder {
public:
    SummingEncoder(std::unique_ptr<BlockEncoder> encoder, WeightSums& total)
        : encoder_(std::move(encoder)), total_(total) {}

    void encode(EventBatch const& events, std::uint64_t first) override {
        encoder_->encode(events, first);
        block_ = {};
        block_.add(events.reals("weight"));
    }
    void place() override {
        total_.add(block_);
        encoder_->place();
    }
    void store() override { encoder_->store(); }

private:
    std::unique_ptr<BlockEncoder> encoder_;
    WeightSums& total_;
    WeightSums block_;
};

}  // namespace

std::unique_ptr<BlockEncoder> ParticleWriter::make_encoder() {
    return std::make_unique<SummingEncoder>(make_particle_encoder(), weights_);
}

void ParticleWriter::finish(RunStatistics const& statistics, bool complete) {
    write_ending({statistics, weights_.cross_section(statistics, Weighting::of(setup_.header.params)),
                  EventFileInfo{setup_.path.name(), setup_.header, statistics, complete}.warnings()});
}

}  // namespace sidis::host
