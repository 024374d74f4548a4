#include "host/io/events/param_value.hpp"

#include <algorithm>
#include <array>

#include "host/base/text/text_file.hpp"

namespace sidis::host {

ParamValue typed_param(std::string_view key, std::string const& text) {
    constexpr std::array text_prefixes = {"version",  "file.gen", "file.event",    "phys.sf_",
                                          "phys.pdf", "phys.ff.", "phys.exclusive"};
    constexpr std::array integer_suffixes = {".num_events", ".seed", ".uid", ".max_cells", ".compression"};

    if (std::ranges::any_of(text_prefixes, [&](char const* start) { return key.starts_with(start); }))
        return text;
    if (text == "on" || text == "off") return text == "on";
    if (std::ranges::any_of(integer_suffixes, [&](char const* end) { return key.ends_with(end); })) {
        if (auto const integer = parse_integer(text)) return *integer;
    }
    std::vector<double> numbers;
    for (std::string_view const word : split_words(text)) {
        auto const number = parse_real(word);
        if (!number) return text;
        numbers.push_back(*number);
    }
    if (numbers.empty()) return text;
    if (numbers.size() == 1) return numbers.front();
    return numbers;
}

}  // namespace sidis::host
