#pragma once

#include <string>
#include <utility>
#include <vector>

#include <sidis/asymmetry.hpp>

namespace sidis::app {

std::string as_text(asym::Table const& table);
/// One row for each bin's cross section and for each of its moments.
std::string as_csv(asym::Table const& table);
std::string as_json(asym::Table const& table);

inline constexpr char const* MOMENT_CONVENTION =
    "A moment is twice the mean of its modulation (once for LL:1), divided by the polarisation it needs, "
    "with the depolarisation factor left in. Angles follow the Trento convention. "
    "A longitudinal target's polarisation counts against the beam.";

using Level = std::pair<char const*, std::optional<Estimate> asym::Comparison::*>;
/// Those of born, rc and ratio that the table has.
std::vector<Level> levels_of(asym::Table const& table);

using MeanVariable = std::pair<char const*, double asym::MeanKinematics::*>;
inline constexpr MeanVariable MEAN_VARIABLES[] = {{"x", &asym::MeanKinematics::x},
                                                  {"y", &asym::MeanKinematics::y},
                                                  {"z", &asym::MeanKinematics::z},
                                                  {"Q_sq", &asym::MeanKinematics::Q_sq},
                                                  {"ph_t", &asym::MeanKinematics::ph_t}};

}  // namespace sidis::app
