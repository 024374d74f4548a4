#pragma once

#include <array>
#include <string_view>

// Each target gives bytes to a parser, uses what it accepts, and returns whether it did accept them. Any
// exception that leaves a target is a finding.
namespace sidis::fuzz {

bool try_card(std::string_view bytes);
/// As a table of points, a table of structure functions, and the rows of an sf::Grid.
bool try_csv(std::string_view bytes);
/// The info file, a line `===`, and the member.
bool try_lhapdf(std::string_view bytes);
/// A line with a file's name, and that file. If a number follows the name, the rest is only an extract that
/// starts at that row of a sound file: the fuzzer would never make 10000 rows by itself.
bool try_ww_sidis(std::string_view bytes);
/// The first rows of a MAID table. They count as accepted if their only fault is that the rest is missing.
bool try_maid(std::string_view bytes);

struct Target {
    std::string_view name;  ///< Also that of its seeds and its dictionary.
    bool (*accepts)(std::string_view);
};

inline constexpr std::array<Target, 5> TARGETS = {{{"card", try_card},
                                                   {"csv", try_csv},
                                                   {"lhapdf", try_lhapdf},
                                                   {"ww_sidis", try_ww_sidis},
                                                   {"maid", try_maid}}};

}  // namespace sidis::fuzz
