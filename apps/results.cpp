#include "results.hpp"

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

}  // namespace sidis::app
