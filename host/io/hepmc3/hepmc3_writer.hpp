#pragma once

#include "host/io/events/event_writer.hpp"

namespace sidis::host {

/// Throws InputError, naming `path`, in a build without HepMC3.
void require_hepmc3(std::filesystem::path const& path);
std::unique_ptr<FormatWriter> make_hepmc3_writer(WriterSetup const& setup);

}  // namespace sidis::host
