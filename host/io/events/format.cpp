#include "host/io/events/format.hpp"

#include <algorithm>
#include <array>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/io/output/output_stream.hpp"
#include "host/io/root/root_loader.hpp"

namespace sidis::host {
namespace {

struct FormatExtension {
    std::string_view text;
    Format format;
    bool gzipped = false;
};

/// The first that fits counts.
constexpr std::array<FormatExtension, 12> FORMAT_EXTENSIONS = {{
    {".h5", Format::hdf5},
    {".hdf5", Format::hdf5},
    {".hepmc3.tree.root", Format::hepmc3_tree},
    {".root", Format::root},
    {".lund", Format::lund},
    {".dat", Format::lund},
    {".hepmc3", Format::hepmc3},
    {".hepmc", Format::hepmc3},
    {".lund.gz", Format::lund, true},
    {".dat.gz", Format::lund, true},
    {".hepmc3.gz", Format::hepmc3, true},
    {".hepmc.gz", Format::hepmc3, true},
}};

FormatExtension const* find_extension(std::string_view name) {
    auto const found = std::ranges::find_if(FORMAT_EXTENSIONS, [&](FormatExtension const& known) {
        return name.size() > known.text.size() &&
               equal_ignoring_case(name.substr(name.size() - known.text.size()), known.text);
    });
    return found == FORMAT_EXTENSIONS.end() ? nullptr : &*found;
}

FormatExtension const& extension_of(std::filesystem::path const& path, std::string const& stream_format) {
    FormatExtension const* known = find_extension(path.filename().string());
    if (known == nullptr && is_stream(path))
        known = find_extension("stream." + (stream_format.empty() ? "hepmc3" : stream_format));
    if (known != nullptr) return *known;
    throw InputError(path.string() +
                     ": the extension picks the format. End the name in .h5, .root, .lund, .dat, .hepmc3 or "
                     ".hepmc3.tree.root. LUND and HepMC3 text may have .gz after that.");
}

}  // namespace

Format output_format(std::filesystem::path const& path, std::string const& stream_format) {
    Format const format = extension_of(path, stream_format).format;
    if (format == Format::lund || format == Format::hepmc3) return format;
    if (is_stream(path)) {
        throw InputError(path.string() +
                         ": is not an ordinary file, which HDF5 and ROOT need. Choose another name, or send "
                         "LUND or HepMC3 text there.");
    }
    if (format != Format::hdf5) root_module(path);
    return format;
}

bool is_gzipped(std::filesystem::path const& path, std::string const& stream_format) {
    return extension_of(path, stream_format).gzipped;
}

std::filesystem::path marked_name(std::filesystem::path const& path, std::string const& mark) {
    FormatExtension const* const known = find_extension(path.filename().string());
    std::string name = path.string();
    return name.insert(name.size() - (known == nullptr ? 0 : known->text.size()), mark);
}

std::string format_name(Format format) {
    constexpr std::array names = {"hdf5", "root", "lund", "hepmc3", "hepmc3_tree"};
    return names.at(static_cast<std::size_t>(format));
}

void require_suitable(Format format, Settings const& settings) {
    if (format == Format::lund && settings.beams.target_energy) {
        throw InputError(settings.cite("setup.target_energy") +
                         ": LUND files describe a target at rest. For a collider, write a .hepmc3 file.");
    }
}

}  // namespace sidis::host
