#pragma once

#include <deque>
#include <functional>

#include "tests/simulator/device/ordering.hpp"

namespace sidis::simulator {

using Action = std::function<void()>;

struct Work {
    OperationPointer operation;
    Action action;
};

struct Stream {
    std::size_t number;
    int device;
    bool destroyed = false;
    Clock clock;  ///< What its next operation comes after.
    OperationPointer last;
    std::deque<Work> queue;
};

/// A stream runs only when something waits for it, or with SIM_EAGER at once. A wait by any thread of the
/// host orders the work before all that any thread submits later.
class Streams {
public:
    Stream& create(int device);
    void destroy_all(int device);
    /// Null unless the handle is that of a live stream.
    Stream* find(void const* handle);

    /// Gives the stream's next operation its place in the order.
    OperationPointer stamp(Stream& stream, std::string name);
    void submit(OperationPointer const& operation, Action action);
    /// Keeps an action until the host has waited for the operation.
    void after_wait(OperationPointer const& operation, Action action);

    /// Runs the operation, and all before it, without the host learning of that.
    void run_through(Operation const& operation);
    /// The same for all streams of a device, or of every device. `call` is for the trace.
    void run_all(int device, char const* call);

    void wait_for(OperationPointer const& operation);
    void wait_for_all(int device);

    Clock const& host_clock() const { return host_; }
    /// An operation of that device for which the host has not waited, or null.
    OperationPointer unawaited(int device) const;

private:
    std::deque<Stream> streams_;
    Clock host_;
    std::vector<Work> after_wait_;
};

}  // namespace sidis::simulator
