#pragma once

#include "command.hpp"

/// One file each. A new command is declared here and listed in all_commands().
namespace sidis::app::commands {

Command generate();
Command initialize();
Command integrate();
Command evaluate();
Command structure_functions();
Command asymmetry();
Command inspect();
Command merge();
Command convert();
Command devices();
Command help();
Command version();

}  // namespace sidis::app::commands
