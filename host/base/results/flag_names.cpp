#include <utility>

#include <sidis/warnings.hpp>

namespace sidis {

std::vector<std::string_view> flag_names(unsigned flags) {
    constexpr std::pair<Flag, std::string_view> all[] = {
        {FLAG_NEGATIVE, "negative"},           {FLAG_TAIL_OUTSIDE_MODEL, "tail_outside_model"},
        {FLAG_OUTSIDE_MODEL, "outside_model"}, {FLAG_UNPHYSICAL, "unphysical"},
        {FLAG_UNCONVERGED, "unconverged"},     {FLAG_PARTLY_NEGATIVE, "partly_negative"}};
    std::vector<std::string_view> names;
    for (auto const& [flag, name] : all) {
        if ((flags & flag) != 0) names.push_back(name);
    }
    return names;
}

}  // namespace sidis
