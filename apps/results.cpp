#include "results.hpp"

#include <fmt/core.h>

namespace sidis::app {

std::vector<std::pair<char const*, Estimate>> named_parts(CrossSections const& cross_sections) {
    std::vector<std::pair<char const*, Estimate>> parts;
    auto const& [born, nrad, rad, total] = cross_sections;
    for (auto const& [name, part] :
         {std::pair{"born", born}, {"nrad", nrad}, {"rad", rad}, {"total", total}}) {
        if (part) parts.emplace_back(name, *part);
    }
    return parts;
}

std::vector<std::pair<char const*, std::uint64_t>> named_counters(RunStatistics const& statistics) {
    Tally both = statistics.nrad;
    both += statistics.rad;
    return {{"cut", both.cut},
            {"outside_model", both.outside_model},
            {"non_finite", both.non_finite},
            {"negative", both.negative},
            {"overweight", both.overweight}};
}

double events_per_trial(RunStatistics const& statistics) {
    return statistics.trials() == 0
               ? 0
               : static_cast<double>(statistics.events) / static_cast<double>(statistics.trials());
}

std::vector<std::string> warnings(RunStatistics const& statistics) {
    std::vector<std::string> texts;
    if (statistics.negative_share() > 0.01) {
        texts.push_back(
            fmt::format("{:.3g}% of the cross section is negative. The totals keep its sign, "
                        "but events leave it out unless mc.negative_weights is keep. "
                        "Usual causes: a tiny phys.soft_threshold, or large ph_t_sq at low Q_sq.",
                        100 * statistics.negative_share()));
    }
    if (std::uint64_t const count = statistics.nrad.non_finite + statistics.rad.non_finite; count > 0) {
        texts.push_back(fmt::format("{} trials gave no finite cross section, and count as zero.", count));
    }
    return texts;
}

}  // namespace sidis::app
