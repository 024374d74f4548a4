#pragma once

#include <filesystem>
#include <fstream>
#include <string>

namespace sidis::test {

inline constexpr char const* SMALL_LHAPDF_INFO = "SetDesc: 'made up'\nAuthors:\nFormat: lhagrid1\n";

/// Two blocks with their columns in different orders. x u is ten times x ubar, and jumps at Q = 2.
inline constexpr char const* SMALL_LHAPDF_MEMBER = R"(PdfType: central
---
0.01 1
1 2
21 2 -2 3
9 10 1 -1
9 20 2 -1
9 30 3 -1
9 40 4 -1
---
0.01 1
2 4 8
-2 2
5 50
6 60
9 90
5 50
6 60
9 90
---
)";

/// Writes the set `small` with only member 7, and returns its folder.
inline std::filesystem::path write_small_lhapdf(std::filesystem::path const& parent) {
    std::filesystem::path folder = parent / "small";
    create_directory(folder);
    std::ofstream(folder / "small.info") << SMALL_LHAPDF_INFO;
    std::ofstream(folder / "small_0007.dat") << SMALL_LHAPDF_MEMBER;
    return folder;
}

}  // namespace sidis::test
