#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace sidis::app {

struct Invocation {
    Command command;
    Arguments arguments;
};

/// `words` are without the program's name. Throws InputError.
Invocation parse_command_line(std::vector<std::string> words);

std::vector<std::string> command_names();

/// Of one command, or of the program if `command` is empty.
std::string usage(std::string const& command = {});

}  // namespace sidis::app
