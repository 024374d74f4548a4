#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

#include <sidis/error.hpp>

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
        auto const& values = parser.get_option(parameter.name())->results();
        if (!values.empty()) arguments.given[parameter.name()] = values;
    }
}

void declare_command(CLI::App& parser, Command const& command) {
    parser.name("sidis-gpu " + command.name)->description(command.summary);
    parser.set_help_flag("-h,--help", "Show this help");
    declare(parser, command.parameters, "Options");
    declare(parser, common_parameters(), "Common options");
}

Command command_named(std::string const& name) {
    std::string names;
    for (Command const& command : all_commands()) {
        if (command.name == name) return command;
        names += (names.empty() ? "" : ", ") + command.name;
    }
    throw InputError(fmt::format("'{}' is not a command. The commands are {}.", name, names));
}

}  // namespace

Invocation parse_command_line(std::vector<std::string> words) {
    std::string const name = take_command(words);
    Invocation invocation{command_named(name), {}};
    CLI::App parser;
    declare_command(parser, invocation.command);
    try {
        std::ranges::reverse(words);  // as CLI11 wants them
        parser.parse(std::move(words));
    } catch (CLI::CallForHelp const&) {
        return {commands::help(), {{{"TOPIC", {name}}}}};
    } catch (CLI::ParseError const& fault) {
        throw InputError(fmt::format("{}. See `sidis-gpu {} --help`.", fault.what(), name));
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
