#include "dialects.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include <sidis/error.hpp>

#include "command.hpp"

namespace sidis::app {
namespace {

std::string_view option_name(std::string_view word) { return word.substr(0, word.find('=')); }

/// The first word that is neither a common option nor the value of one.
auto after_common_options(std::vector<std::string>& words) {
    std::vector<Parameter> const common = common_parameters();
    auto word = words.begin();
    for (; word != words.end(); ++word) {
        auto const option = std::ranges::find(common, option_name(*word), &Parameter::names);
        if (option == common.end()) break;
        if (!option->placeholder.empty() && *word == option->names && word + 1 != words.end()) ++word;
    }
    return word;
}

bool is_clas12_option(std::string const& word) {
    return option_name(word) == "--trig" || option_name(word) == "--ebeam" || word == "--docker";
}

}  // namespace

std::string take_command(std::vector<std::string>& words) {
    if (words.empty()) return "help";
    auto const word = after_common_options(words);
    if (word == words.end()) throw InputError("no command was given. `sidis-gpu help` lists them.");

    std::map<std::string, std::string> const synonyms = {
        {"-g", "generate"}, {"-i", "inspect"},       {"-?", "help"},         {"-h", "help"},
        {"-v", "version"},  {"merge-soft", "merge"}, {"merge-hard", "merge"}};
    std::string const bare = word->starts_with("--") ? word->substr(2) : *word;
    std::string name = synonyms.contains(bare) ? synonyms.at(bare) : bare;

    std::vector<Command> const commands = all_commands();
    if (std::ranges::find(commands, name, &Command::name) == commands.end()) {
        return std::ranges::any_of(words, is_clas12_option) ? "generate" : *word;
    }
    words.erase(word);
    if (bare == "merge-soft") words.insert(words.begin(), "--soft");
    return name;
}

}  // namespace sidis::app
