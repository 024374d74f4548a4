#include <algorithm>

#include <sidis/card.hpp>

#include "command_line.hpp"
#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_help(Context& context) {
    std::string const topic = context.arguments.text("TOPIC").value_or("");
    std::vector<Command> const known = all_commands();
    bool const is_command = std::ranges::count(known, topic, &Command::name) != 0;
    if (topic.empty() || is_command) {
        context.console.print(usage(topic));
        if (topic == "version") context.console.print("In a card:\n" + as_text(std::vector{card_key(topic)}));
    } else {
        report(context, topic == "params" ? card_keys() : std::vector{card_key(topic)});
    }
    return success;
}

}  // namespace

Command help() {
    return {"help",
            "Explain a command or a key",
            {{"TOPIC", "", "A command, a key, or params for every key"}},
            run_help};
}

}  // namespace sidis::app::commands
