#include <algorithm>

#include <sidis/typed_input.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis {
namespace {

/// More than any number of slips that is forgiven.
constexpr int NO_SLIP = 100;
constexpr std::size_t LONGEST_KNOWN_WORD = 64;

bool is_small_letter(char c) { return c >= 'a' && c <= 'z'; }

/// In small letters, with `_` for each mark between two parts, and without an option's dashes.
std::string levelled(std::string_view word) {
    std::string text(word.substr(std::min(word.find_first_not_of('-'), word.size())));
    std::ranges::transform(text, text.begin(), host::lower_case);
    for (std::size_t i = 0; i + 1 < text.size(); ++i) {
        if (text[i] == '.' || text[i] == '-' || text[i] == ' ') text[i] = '_';
    }
    return text;
}

std::string without_marks(std::string text) {
    std::erase(text, '_');
    return text;
}

/// Whether character `i` carries a meaning by itself, as the 3 of He3 and the h of phi_h do.
bool is_symbol(std::string const& word, std::size_t i) {
    if (i >= word.size() || word[i] == '_') return false;
    auto const letter_at = [&](std::size_t j) { return j < word.size() && is_small_letter(word[j]); };
    return word.size() <= 2 || !letter_at(i) || !((i > 0 && letter_at(i - 1)) || letter_at(i + 1));
}

/// Damerau and Levenshtein's distance, in which a symbol may only be doubled or swapped with its neighbour.
int count_slips(std::string const& typed, std::string const& known) {
    auto const dropped = [&](std::size_t j) { return is_symbol(known, j) ? NO_SLIP : 1; };
    auto const added = [&](std::size_t i, std::size_t j) {
        if (i > 0 && typed[i] == typed[i - 1]) return 1;
        bool const joins_symbol = is_symbol(known, j) || (j > 0 && is_symbol(known, j - 1));
        return joins_symbol || is_symbol(typed, i) ? NO_SLIP : 1;
    };
    std::vector slips(typed.size() + 1, std::vector(known.size() + 1, NO_SLIP));
    slips[0][0] = 0;
    for (std::size_t i = 0; i <= typed.size(); ++i) {
        for (std::size_t j = 0; j <= known.size(); ++j) {
            int& least = slips[i][j];
            if (i > 0) least = std::min(least, slips[i - 1][j] + added(i - 1, j));
            if (j > 0) least = std::min(least, slips[i][j - 1] + dropped(j - 1));
            if (i == 0 || j == 0) continue;
            least =
                std::min(least, slips[i - 1][j - 1] + (typed[i - 1] == known[j - 1] ? 0 : dropped(j - 1)));
            if (i > 1 && j > 1 && typed[i - 1] == known[j - 2] && typed[i - 2] == known[j - 1])
                least = std::min(least, slips[i - 2][j - 2] + 1);
        }
    }
    return slips.back().back();
}

/// Whether one key was struck twice. That is likelier than a wrong key: xx is x, not mx.
bool is_doubled(std::string typed, std::string const& known) {
    std::size_t const at = std::ranges::mismatch(typed, known).in1 - typed.begin();
    return at > 0 && at < typed.size() && typed[at] == typed[at - 1] && typed.erase(at, 1) == known;
}

/// NO_SLIP if there are too many. Only a long last part, as in setup.beam_energy, is forgiven two.
int forgiven_slips(std::string const& typed, std::string const& known) {
    std::string const level = levelled(known);
    if (without_marks(typed) == without_marks(level) || is_doubled(typed, level)) return 0;
    int const slips = count_slips(typed, level);
    return slips <= (known.size() - (known.rfind('.') + 1) >= 10 ? 2 : 1) ? slips : NO_SLIP;
}

}  // namespace

std::string did_you_mean(std::string_view word, std::vector<std::string> const& known) {
    if (word.empty() || word.size() > LONGEST_KNOWN_WORD || known.empty()) return {};
    std::string const typed = levelled(word);
    std::vector<int> slips(known.size());
    std::ranges::transform(known, slips.begin(),
                           [&](auto const& each) { return forgiven_slips(typed, each); });
    auto const fewest = std::ranges::min_element(slips);
    if (*fewest == NO_SLIP || std::ranges::count(slips, *fewest) > 1) return {};
    return " Did you mean " + known[static_cast<std::size_t>(fewest - slips.begin())] + "?";
}

}  // namespace sidis
