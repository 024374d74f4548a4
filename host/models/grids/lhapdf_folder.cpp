#include <fmt/format.h>

#include <optional>
#include <set>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/grid_text.hpp"
#include "host/models/grids/lhapdf.hpp"
#include "host/models/grids/lhapdf_paths.hpp"

namespace sidis::host {
namespace {

namespace fs = std::filesystem;

/// The stems of a folder's files with one extension, in order.
std::set<std::string> file_stems(fs::path const& folder, std::string_view extension) {
    std::set<std::string> stems;
    for (fs::directory_entry const& entry : fs::directory_iterator(folder)) {
        std::string const stem = entry.path().stem();
        if (entry.path().extension() == extension && !stem.starts_with('.')) stems.insert(stem);
    }
    return stems;
}

/// That of the folder, or the only one if the folder was renamed.
fs::path find_info_file(std::vector<fs::path> const& folders) {
    std::string const first_name = fs::canonical(folders.front()).filename();
    for (fs::path const& folder : folders) {
        std::string const own = fs::canonical(folder).filename();
        std::set<std::string> const names = file_stems(folder, ".info");
        if (names.contains(own)) return folder / (own + ".info");
        if (names.size() == 1) return folder / (*names.begin() + ".info");
    }
    throw InputError(fmt::format("{}: there is no {}.info. Give the folder of one LHAPDF6 set.",
                                 folders.front().string(), first_name));
}

/// As in LHAPDF, it need not lie beside the info file.
fs::path find_member_file(LhapdfPlace const& place, fs::path const& info) {
    std::string const stem = fmt::format("{}_{:04}", info.stem().string(), place.member);
    std::set<std::string> stems;
    for (fs::path const& folder : place.folders) {
        stems.merge(file_stems(folder, ".dat"));
        if (stems.contains(stem)) return folder / (stem + ".dat");
    }
    std::string const remedy = stems.empty() ? "The folder has none at all: download the set again."
                                             : fmt::format("Choose one from {}.dat to {}.dat by its number.",
                                                           *stems.begin(), *stems.rbegin());
    throw InputError(fmt::format("{}: there is no member {} ({}.dat). {}", info.parent_path().string(),
                                 place.member, stem, remedy));
}

}  // namespace

LhapdfMember read_lhapdf(std::string const& set, int member, sf::LhapdfRules rules) try {
    LhapdfPlace const place = find_lhapdf_set(set, member);
    fs::path const info = find_info_file(place.folders), data = find_member_file(place, info);
    std::optional<fs::path> const conf = rules == sf::LhapdfRules::follow ? find_lhapdf_conf() : std::nullopt;
    std::string const defaults = conf ? read_text(*conf, MAX_GRID_BYTES) : "";
    return parse_lhapdf({read_text(info, MAX_GRID_BYTES), info.string()},
                        {read_text(data, MAX_GRID_BYTES), data.string()}, rules,
                        {defaults, conf.value_or("").string()});
} catch (fs::filesystem_error const& error) {
    throw InputError(fmt::format("cannot list {}: {}. Make the folder readable.", error.path1().string(),
                                 error.code().message()));
}

}  // namespace sidis::host
