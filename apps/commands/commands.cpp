#include "commands/commands.hpp"

namespace sidis::app {

std::vector<Command> all_commands() {
    return {
        commands::generate(),
        commands::initialize(),
        commands::integrate(),
        commands::evaluate(),
        commands::structure_functions(),
        commands::asymmetry(),
        commands::inspect(),
        commands::merge(),
        commands::convert(),
        commands::devices(),
        commands::help(),
        commands::version(),
    };
}

}  // namespace sidis::app
