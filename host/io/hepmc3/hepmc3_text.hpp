#pragma once

#include "host/io/text/text_format.hpp"

namespace sidis::host {

/// HepMC3's format Asciiv3.
TextFormat hepmc3_text();

}  // namespace sidis::host
