#pragma once

#include "host/io/events/event_writer.hpp"
#include "host/io/events/normalisation.hpp"

namespace sidis::host {

/// What is known only when all events are stored.
struct RunEnding {
    RunStatistics statistics;
    Estimate cross_section;  ///< nb; the sum(weight)/norm of the file's events.
    Warnings warnings;       ///< The header's come first.
};

/// For the formats that list particles, which have no norm, and end with a cross section in its place.
class ParticleWriter : public FormatWriter {
public:
    explicit ParticleWriter(WriterSetup setup) : setup_(std::move(setup)) {}

    std::unique_ptr<BlockEncoder> make_encoder() final;
    void finish(RunStatistics const& statistics, bool complete) final;

protected:
    virtual std::unique_ptr<BlockEncoder> make_particle_encoder() = 0;
    virtual void write_ending(RunEnding const& ending) = 0;

    WriterSetup const setup_;

private:
    WeightSums weights_;
};

}  // namespace sidis::host
