#include <algorithm>

#include <sidis/card.hpp>
#include <sidis/error.hpp>
#include <sidis/typed_input.hpp>

#include "command_line.hpp"
#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

KeyHelp key_asked_for(std::string const& topic) {
    try {
        return card_key(topic);
    } catch (InputError const&) {
        std::vector<std::string> topics = command_names();
        topics.insert(topics.end(), {"params", "variables"});
        std::string const slip = did_you_mean(topic, topics);
        if (slip.empty()) throw;
        throw InputError("'" + topic + "' is neither a command nor a key." + slip);
    }
}

ExitStatus run_help(Context& context) {
    std::string const topic = context.arguments.text("TOPIC").value_or("");
    if (topic.empty() || std::ranges::count(command_names(), topic) != 0) {
        context.console.print(usage(topic));
        if (topic == "version") context.console.print("In a card:\n" + as_text(std::vector{card_key(topic)}));
    } else if (auto const variable = variable_named(topic); variable || topic == "variables") {
        report(context, variable ? std::vector{*variable} : variables());
    } else {
        report(context, topic == "params" ? card_keys() : std::vector{key_asked_for(topic)});
    }
    return success;
}

}  // namespace

Command help() {
    return {
        "help",
        "Explain a command, a key or a variable; `help variables` lists those",
        {{"TOPIC", "", "A command, a key or a variable; params lists the keys, and variables the variables"}},
        run_help};
}

}  // namespace sidis::app::commands
