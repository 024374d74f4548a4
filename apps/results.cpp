#include "results.hpp"

namespace sidis::app {

std::vector<std::pair<char const*, Estimate>> named_parts(CrossSections const& cross_sections) {
    std::vector<std::pair<char const*, Estimate>> parts;
    auto const& [born, nrad, rad, total, excl] = cross_sections;
    for (auto const& [name, part] :
         {std::pair{"born", born}, {"nrad", nrad}, {"rad", rad}, {"excl", excl}, {"total", total}}) {
        if (part) parts.emplace_back(name, *part);
    }
    return parts;
}

std::vector<std::pair<char const*, std::uint64_t>> named_counters(RunStatistics const& statistics) {
    Tally const all = statistics.all_types();
    return {{"cut", all.cut},
            {"outside_model", all.outside_model},
            {"non_finite", all.non_finite},
            {"negative", all.negative},
            {"overweight", all.overweight}};
}

double events_per_trial(RunStatistics const& statistics) {
    return statistics.trials() == 0
               ? 0
               : static_cast<double>(statistics.events) / static_cast<double>(statistics.trials());
}

}  // namespace sidis::app
