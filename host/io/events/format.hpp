#pragma once

#include <filesystem>
#include <string>

#include "host/base/card/settings.hpp"

namespace sidis::host {

enum class Format { hdf5, root, lund, hepmc3, hepmc3_tree };

/// By extension; a stream that has none of ours gets `stream_format`. Throws InputError for an unknown
/// extension, for a format that this build lacks, and for a stream that the format cannot go to.
Format output_format(std::filesystem::path const& path, std::string const& stream_format = {});
/// Whether that output is text in a gzip file.
bool is_gzipped(std::filesystem::path const& path, std::string const& stream_format);
/// The path with `mark` in front of its whole extension, as in a.rank0.hepmc3.gz.
std::filesystem::path marked_name(std::filesystem::path const& path, std::string const& mark);

std::string format_name(Format format);
/// LUND and HepMC3 list particles, so they need every momentum column, the photon's too.
inline bool lists_particles(Format format) { return format != Format::hdf5 && format != Format::root; }
inline bool is_hepmc3(Format format) { return format == Format::hepmc3 || format == Format::hepmc3_tree; }
/// Throws InputError if the format cannot describe these beams.
void require_suitable(Format format, Settings const& settings);

}  // namespace sidis::host
