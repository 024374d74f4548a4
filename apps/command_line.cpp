#include "command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <iterator>
#include <utility>

#include <sidis/card.hpp>
#include <sidis/error.hpp>
#include <sidis/typed_input.hpp>

#include "commands/commands.hpp"
#include "dialects.hpp"

namespace sidis::app {
namespace {

void declare(CLI::App& parser, std::vector<Parameter> const& parameters, std::string const& group) {
    for (Parameter const& parameter : parameters) {
        bool const is_flag = !parameter.positional() && parameter.placeholder.empty();
        CLI::Option* const option =
            is_flag ? parser.add_flag(parameter.names) : parser.add_option(parameter.names);
        option->description(parameter.help)->group(group)->type_name(parameter.placeholder);
        option->required(parameter.count == Parameter::required ||
                         parameter.count == Parameter::at_least_one);
        if (is_flag) {
            option->disable_flag_override();
        } else if (parameter.count == Parameter::optional || parameter.count == Parameter::required) {
            if (!parameter.positional()) option->take_last();
        } else if (parameter.positional()) {
            option->expected(1, -1)->allow_extra_args();
        } else {
            option->take_all();
        }
    }
}

void collect(CLI::App const& parser, std::vector<Parameter> const& parameters, Arguments& arguments) {
    for (Parameter const& parameter : parameters) {
        std::vector<std::string> values = parser.get_option(parameter.name())->results();
        if (parameter.takes_path()) std::ranges::transform(values, values.begin(), expand_home);
        if (!values.empty()) arguments.given[parameter.name()] = std::move(values);
    }
}

void declare_command(CLI::App& parser, Command const& command) {
    parser.name("sidis-gpu " + command.name)->description(command.summary);
    parser.set_help_flag("-h,--help", "Show this help");
    declare(parser, command.parameters, "Options");
    declare(parser, common_parameters(), "Common options");
}

/// Of the first word that looks like an option but is none of `parameters`, nor a common one.
std::string advice_on_options(std::vector<std::string> const& words, std::vector<Parameter> parameters) {
    std::ranges::copy(common_parameters(), std::back_inserter(parameters));
    std::vector<std::string> known = {"-h", "--help"};
    for (Parameter const& parameter : parameters) {
        if (!parameter.positional()) std::ranges::copy(parameter.spellings(), std::back_inserter(known));
    }
    for (std::string const& word : words) {
        std::string const option = word.substr(0, word.find('='));
        if (!option.starts_with('-') || std::ranges::count(known, option) != 0) continue;
        for (KeyHelp const& key : card_keys()) {
            if (option == "--" + key.key) return fmt::format(" A key is given as --set {}=VALUE.", key.key);
        }
        if (std::string advice = did_you_mean(option, known); !advice.empty()) return advice;
    }
    return {};
}

Command command_named(std::string const& name) {
    for (Command const& command : all_commands()) {
        if (command.name == name) return command;
    }
    std::string advice = did_you_mean(name, command_names());
    if (advice.empty()) advice = advice_on_options({name}, {});
    throw InputError(fmt::format("'{}' is not a command.{} The commands are {}.", name, advice,
                                 fmt::join(command_names(), ", ")));
}

/// The spelling of an option that comes last among `words`, or nothing.
std::string typed_spelling(Parameter const& option, std::vector<std::string> const& words) {
    std::string typed;
    for (std::string const& word : words) {
        for (std::string const& spelling : option.spellings()) {
            if (word.starts_with(spelling)) typed = spelling;
        }
    }
    return typed;
}

/// A message about an option starts with one of its names. This makes it the one that the user typed.
Command naming_options_as_typed(Command command, std::vector<std::string> const& words) {
    command.run = [run = command.run, parameters = command.parameters, words](Context& context) {
        try {
            return run(context);
        } catch (InputError const& fault) {
            std::string const message = fault.what();
            std::string const named = message.substr(0, message.find_first_of(": "));
            for (Parameter const& option : parameters) {
                std::string const typed = typed_spelling(option, words);
                if (!typed.empty() && std::ranges::count(option.spellings(), named) != 0)
                    throw InputError(typed + message.substr(named.size()));
            }
            throw;
        }
    };
    return command;
}

}  // namespace

std::vector<std::string> command_names() {
    std::vector<std::string> names;
    std::ranges::transform(all_commands(), std::back_inserter(names), &Command::name);
    return names;
}

Invocation parse_command_line(std::vector<std::string> words) {
    std::string const name = take_command(words);
    Invocation invocation{naming_options_as_typed(command_named(name), words), {}};
    CLI::App parser;
    declare_command(parser, invocation.command);
    try {
        parser.parse(std::vector(words.rbegin(), words.rend()));  // as CLI11 wants them
    } catch (CLI::CallForHelp const&) {
        return {commands::help(), {{{"TOPIC", {name}}}}};
    } catch (CLI::ParseError const& fault) {
        throw InputError(fmt::format("{}.{} See `sidis-gpu {} --help`.", fault.what(),
                                     advice_on_options(words, invocation.command.parameters), name));
    }
    collect(parser, invocation.command.parameters, invocation.arguments);
    collect(parser, common_parameters(), invocation.arguments);
    return invocation;
}

std::string usage(std::string const& command) {
    if (!command.empty()) {
        CLI::App parser;
        declare_command(parser, command_named(command));
        return parser.help();
    }
    std::string text =
        "Polarised SIDIS cross sections and events with QED radiative corrections\n"
        "Usage: sidis-gpu COMMAND [OPTIONS] [ARGUMENTS]\n\nCommands:\n";
    for (Command const& each : all_commands()) text += fmt::format("  {:<28}{}\n", each.name, each.summary);
    text += "\nCommon options:\n";
    for (Parameter const& each : common_parameters()) {
        text += fmt::format("  {:<28}{}\n", each.names + " " + each.placeholder, each.help);
    }
    return text +
           "\n`sidis-gpu help COMMAND` explains a command, and `sidis-gpu help params` the keys of a card.\n";
}

}  // namespace sidis::app
