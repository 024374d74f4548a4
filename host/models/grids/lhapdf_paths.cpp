#include "host/models/grids/lhapdf_paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/grid_text.hpp"

namespace sidis::host {
namespace {

using Paths = std::vector<std::filesystem::path>;

constexpr char const* DATA_PATH_VARIABLE = "LHAPDF_DATA_PATH";

Paths paths_in_variable(char const* name) {
    char const* const value = std::getenv(name);
    Paths paths;
    std::istringstream entries(value != nullptr ? value : "");
    for (std::string entry; std::getline(entries, entry, ':');) {
        if (!entry.empty()) paths.emplace_back(entry);
    }
    return paths;
}

/// LHAPDF has its prefix compiled in. Here it is that of any lhapdf-config on PATH, or a usual one.
Paths lhapdf_prefixes() {
    Paths prefixes;
    for (std::filesystem::path const& folder : paths_in_variable("PATH")) {
        std::error_code missing;
        std::filesystem::path const program = canonical(folder / "lhapdf-config", missing);
        if (!missing) prefixes.insert(prefixes.end(), {program.parent_path().parent_path(), folder / ".."});
    }
    for (std::filesystem::path const& prefix : paths_in_variable("CONDA_PREFIX")) prefixes.push_back(prefix);
    prefixes.insert(prefixes.end(), {"/usr/local", "/usr"});
    return prefixes;
}

Paths lhapdf_search_path() {
    char const* const variable = std::getenv(DATA_PATH_VARIABLE) != nullptr ? DATA_PATH_VARIABLE : "LHAPATH";
    Paths folders = paths_in_variable(variable);
    char const* const value = std::getenv(variable);
    if (value != nullptr && std::string_view(value).ends_with("::")) return folders;
    for (std::filesystem::path const& prefix : lhapdf_prefixes()) {
        std::filesystem::path const folder = (prefix / "share/LHAPDF").lexically_normal();
        if (std::ranges::find(folders, folder) == folders.end()) folders.push_back(folder);
    }
    return folders;
}

/// Those of `parents` in which `name` has the type.
Paths found_in(Paths const& parents, std::string const& name, std::filesystem::file_type type) {
    Paths found;
    for (std::filesystem::path const& parent : parents) {
        std::error_code ignored;
        if (status(parent / name, ignored).type() == type) found.push_back(parent / name);
    }
    return found;
}

Paths files_on_search_path(std::string const& name) {
    return found_in(lhapdf_search_path(), name, std::filesystem::file_type::regular);
}

/// The working directory comes right after LHAPDF_DATA_PATH, so that no installed set hides one in it.
Paths folders_of_set(std::string const& set) {
    Paths parents = {""};
    if (set.find('/') == std::string::npos) {
        parents = lhapdf_search_path();
        parents.emplace(parents.begin() + std::ssize(paths_in_variable(DATA_PATH_VARIABLE)), "");
    }
    return set.empty() ? Paths() : found_in(parents, set, std::filesystem::file_type::directory);
}

[[noreturn]] void refuse_missing(std::string const& what, char const* remedy) {
    std::string searched;
    for (std::filesystem::path const& folder : lhapdf_search_path()) append_listed(searched, folder.string());
    throw InputError(fmt::format("{} on LHAPDF's search path ({}). {}", what,
                                 searched.empty() ? "empty" : searched, remedy));
}

std::optional<int> digits_as_number(std::string_view word) {
    constexpr std::size_t most_digits = 9;
    if (word.size() > most_digits || word.find_first_not_of("0123456789") != std::string_view::npos)
        return {};
    auto const number = parse_integer(word);
    return number ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

struct NamedMember {
    std::string set;
    int member = 0;
};

/// A line of an index has the ID of a set's member 0, and its name. Of equal IDs, the first counts.
NamedMember member_with_id(int id) {
    std::optional<NamedMember> nearest;
    for (std::filesystem::path const& index : files_on_search_path("pdfsets.index")) {
        std::string const lines = read_text(index, MAX_GRID_BYTES);
        for (GridText text(lines, index.string(), "Get the file again."); text.next();) {
            auto const words = split_words(text.line());
            auto const first = words.size() > 1 ? digits_as_number(words[0]) : std::nullopt;
            if (first && *first <= id && (!nearest || id - *first < nearest->member))
                nearest = {std::string(words[1]), id - *first};
        }
    }
    if (nearest) return *nearest;
    refuse_missing(fmt::format("no pdfsets.index has the ID {}", id),
                   "Give the set's name, or add the index's folder to LHAPDF_DATA_PATH.");
}

NamedMember split_set_name(std::string const& set) {
    if (!folders_of_set(set).empty()) return {set};
    if (auto const id = digits_as_number(set)) return member_with_id(*id);
    std::size_t const slash = set.rfind('/');
    auto const member = slash != std::string::npos ? digits_as_number(set.substr(slash + 1)) : std::nullopt;
    return member ? NamedMember{set.substr(0, slash), *member} : NamedMember{set};
}

}  // namespace

LhapdfPlace find_lhapdf_set(std::string const& set, int member) {
    NamedMember const named = split_set_name(set);
    if (named.member != 0 && member != 0 && named.member != member) {
        throw InputError(fmt::format("{} is member {} of {}, but member {} is asked for too. Give only one.",
                                     set, named.member, named.set, member));
    }
    LhapdfPlace place{folders_of_set(named.set), member != 0 ? member : named.member};
    if (!place.folders.empty()) return place;
    refuse_missing(fmt::format("the LHAPDF set {} is not a folder, nor one", named.set),
                   "Give its folder, or add the folder above it to LHAPDF_DATA_PATH.");
}

std::optional<std::filesystem::path> find_lhapdf_conf() {
    Paths const files = files_on_search_path("lhapdf.conf");
    return files.empty() ? std::nullopt : std::optional(files.front());
}

}  // namespace sidis::host
