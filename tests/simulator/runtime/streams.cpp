#include "tests/simulator/runtime/streams.hpp"

#include "tests/simulator/device/memory.hpp"
#include "tests/simulator/runtime/report.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {
namespace {

bool belongs_to(Stream const& stream, int device) {
    return device == every_device || stream.device == device;
}

}  // namespace

Stream& Streams::create(int device) { return streams_.emplace_back(Stream{streams_.size(), device}); }

void Streams::destroy_all(int device) {
    for (Stream& stream : streams_) stream.destroyed |= belongs_to(stream, device);
}

Stream* Streams::find(void const* handle) {
    for (Stream& stream : streams_)
        if (&stream == handle && !stream.destroyed) return &stream;
    return nullptr;
}

OperationPointer Streams::stamp(Stream& stream, std::string name) {
    stream.clock.merge(host_);
    stream.clock.advance(stream.number);
    return stream.last =
               std::make_shared<Operation const>(Operation{std::move(name), stream.number, stream.clock});
}

void Streams::submit(OperationPointer const& operation, Action action) {
    streams_[operation->stream].queue.push_back({operation, std::move(action)});
    if (settings().eager) run_through(*operation);
}

void Streams::after_wait(OperationPointer const& operation, Action action) {
    after_wait_.push_back({operation, std::move(action)});
}

void Streams::run_through(Operation const& operation) {
    auto& queue = streams_[operation.stream].queue;
    while (!queue.empty() && queue.front().operation->tick() <= operation.tick()) {
        Work const work = std::move(queue.front());
        queue.pop_front();
        work.action();
    }
}

void Streams::run_all(int device, char const* call) {
    for (Stream& stream : streams_) {
        if (!belongs_to(stream, device) || stream.queue.empty()) continue;
        trace("{} waits for stream {}", call, stream.number);
        run_through(*stream.last);
    }
}

void Streams::wait_for(OperationPointer const& operation) {
    if (!operation) return;
    run_through(*operation);
    host_.merge(operation->clock);
    for (Work& work : std::exchange(after_wait_, {})) {
        if (work.operation->is_covered_by(host_))
            work.action();
        else
            after_wait_.push_back(std::move(work));
    }
}

void Streams::wait_for_all(int device) {
    for (Stream const& stream : streams_)
        if (belongs_to(stream, device)) wait_for(stream.last);
}

OperationPointer Streams::unawaited(int device) const {
    for (Stream const& stream : streams_)
        if (belongs_to(stream, device) && stream.last && !stream.last->is_covered_by(host_))
            return stream.last;
    return nullptr;
}

}  // namespace sidis::simulator
