#include <fmt/core.h>

#include <cstdlib>
#include <set>
#include <sstream>

#include <sidis/error.hpp>

#include "host/grids/grid_text.hpp"
#include "host/grids/lhapdf.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {
namespace {

namespace fs = std::filesystem;

fs::path find_lhapdf_folder(std::string const& set) {
    std::error_code ignored;
    char const* variable = std::getenv("LHAPDF_DATA_PATH");
    std::string const search_path = variable != nullptr ? variable : "";
    if (set.find('/') == std::string::npos) {
        std::istringstream entries(search_path);
        for (std::string entry; std::getline(entries, entry, ':');) {
            if (!entry.empty() && fs::is_directory(fs::path(entry) / set, ignored))
                return fs::path(entry) / set;
        }
    }
    if (fs::is_directory(set, ignored)) return set;
    throw InputError(
        fmt::format("the LHAPDF set {} is not a folder, nor one on LHAPDF_DATA_PATH ({}). Give its "
                    "folder, or add the folder above it to LHAPDF_DATA_PATH.",
                    set, search_path.empty() ? "not set" : search_path));
}

/// The stems of a folder's files with one extension, in order.
std::set<std::string> file_stems(fs::path const& folder, std::string_view extension) {
    std::set<std::string> stems;
    for (fs::directory_entry const& entry : fs::directory_iterator(folder)) {
        std::string const stem = entry.path().stem();
        if (entry.path().extension() == extension && !stem.starts_with('.')) stems.insert(stem);
    }
    return stems;
}

/// That of the folder, or of its only info file if the folder was renamed.
std::string lhapdf_set_name(fs::path const& folder) {
    std::string own = fs::canonical(folder).filename();
    std::set<std::string> const names = file_stems(folder, ".info");
    if (names.contains(own)) return own;
    if (names.size() == 1) return *names.begin();
    throw InputError(
        fmt::format("{}: there is no {}.info. Give the folder of one LHAPDF6 set.", folder.string(), own));
}

FlavourGrid read_lhapdf_member(fs::path const& folder, int member) {
    std::string const name = lhapdf_set_name(folder), stem = fmt::format("{}_{:04}", name, member);
    if (std::set<std::string> const stems = file_stems(folder, ".dat"); !stems.contains(stem)) {
        std::string const remedy = stems.empty()
                                       ? "The folder has none at all: download the set again."
                                       : fmt::format("Choose one from {}.dat to {}.dat by its number.",
                                                     *stems.begin(), *stems.rbegin());
        throw InputError(
            fmt::format("{}: there is no member {} ({}.dat). {}", folder.string(), member, stem, remedy));
    }
    fs::path const info = folder / (name + ".info"), data = folder / (stem + ".dat");
    return parse_lhapdf({read_text(info, MAX_GRID_BYTES), info.string()},
                        {read_text(data, MAX_GRID_BYTES), data.string()});
}

}  // namespace

FlavourGrid read_lhapdf(std::string const& set, int member) {
    fs::path const folder = find_lhapdf_folder(set);
    try {
        return read_lhapdf_member(folder, member);
    } catch (fs::filesystem_error const& error) {
        throw InputError(fmt::format("cannot list {}: {}. Make the folder readable.", folder.string(),
                                     error.code().message()));
    }
}

}  // namespace sidis::host
