#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::app {

enum ExitStatus : int { success = 0, failure = 1, bad_input = 2 };

/// A flag, an option or a positional argument.
struct Parameter {
    enum Count { optional, required, any, at_least_one };

    std::string names;        ///< "-o,--output" or "CARD". The last name is the one to look up.
    std::string placeholder;  ///< For an option's value; empty for flags and positional arguments.
    std::string help;
    Count count = optional;

    std::string name() const { return names.substr(names.rfind(',') + 1); }
    bool positional() const { return !names.starts_with('-'); }
    /// "-o" and "--output".
    std::vector<std::string> spellings() const;
    /// Then a leading `~` is expanded, which a shell does not do after `=` or inside quotes.
    bool takes_path() const { return positional() || placeholder == "FILE"; }
};

/// What the user gave, by the parameters' names.
struct Arguments {
    std::map<std::string, std::vector<std::string>> given;

    bool has(std::string const& name) const { return given.contains(name); }
    std::optional<std::string> text(std::string const& name) const;
    std::vector<std::string> list(std::string const& name) const;
};

/// Both throw InputError, naming `option`, unless `text` is such a number from `least` to `most`. Any number
/// may end in k, M or G, and a fraction in %.
double to_number(std::string_view option, std::string_view text, double least, double most);
std::uint32_t to_count(std::string_view option, std::string_view text, std::uint32_t least,
                       std::uint32_t most);

class Context;

struct Command {
    std::string name;
    std::string summary;
    std::vector<Parameter> parameters;
    std::function<ExitStatus(Context&)> run;
};

/// In the order of the help.
std::vector<Command> all_commands();
/// Those that every command takes, before or after its name.
std::vector<Parameter> common_parameters();

}  // namespace sidis::app
