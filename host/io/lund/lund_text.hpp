#pragma once

#include "host/io/text/text_format.hpp"

namespace sidis::host {

TextFormat lund_text();

}  // namespace sidis::host
