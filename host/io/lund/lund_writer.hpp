#pragma once

#include "host/io/events/event_writer.hpp"

namespace sidis::host {

std::unique_ptr<FormatWriter> make_lund_writer(WriterSetup const& setup);

}  // namespace sidis::host
