#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

namespace sidis::simulator {

using Words = std::vector<std::string_view>;

/// The pieces between any of the separators, without the empty ones.
inline Words split(std::string_view text, std::string_view separators) {
    Words words;
    for (auto begin = text.find_first_not_of(separators); begin != text.npos;) {
        auto const end = text.find_first_of(separators, begin);
        words.push_back(text.substr(begin, end - begin));
        begin = text.find_first_not_of(separators, end);
    }
    return words;
}

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

inline bool has_word(Words const& words, std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

inline bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

inline int count_lines(std::string_view text) {
    return static_cast<int>(std::count(text.begin(), text.end(), '\n'));
}

}  // namespace sidis::simulator
