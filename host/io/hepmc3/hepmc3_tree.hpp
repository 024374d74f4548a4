#pragma once

#include "host/io/events/event_writer.hpp"

namespace sidis::host {

/// The file that HepMC3's ReaderRootTree reads.
std::unique_ptr<FormatWriter> make_hepmc3_tree_writer(WriterSetup const& setup);

}  // namespace sidis::host
