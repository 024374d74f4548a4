#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

// How LHAPDF 6.5 names a set and finds its files. Faults throw InputError.
namespace sidis::host {

struct LhapdfPlace {
    std::vector<std::filesystem::path> folders;  ///< All that have the set's name, the preferred one first.
    int member = 0;
};

/// `set` is a name or a folder, either with `/MEMBER` or not, or an ID of pdfsets.index.
LhapdfPlace find_lhapdf_set(std::string const& set, int member);

/// The first lhapdf.conf on the search path.
std::optional<std::filesystem::path> find_lhapdf_conf();

}  // namespace sidis::host
