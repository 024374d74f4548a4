#pragma once

#include "host/io/text/text_format.hpp"

namespace sidis::host {

/// Writes to the set-up's stream if it has one, and else to its file.
std::unique_ptr<FormatWriter> make_text_writer(TextFormat format, WriterSetup const& setup);

}  // namespace sidis::host
