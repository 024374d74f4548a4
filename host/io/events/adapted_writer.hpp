#pragma once

#include <functional>

#include "host/io/events/format_writer.hpp"

namespace sidis::host {

/// Adds, changes or drops columns. Each encoder has its own copy, which may own the new values.
using AdaptEvents = std::function<void(EventBatch&)>;

/// A format that adapts each block as the first part of encoding it, and so on any thread.
std::unique_ptr<FormatWriter> adapted(std::unique_ptr<FormatWriter> format, AdaptEvents adapt);

}  // namespace sidis::host
