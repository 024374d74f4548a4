#pragma once

#include <string>
#include <vector>

namespace sidis::app {

/// Removes the command from `words` and returns our name for it. It understands sidisgen's spellings, and
/// the CLAS12 grid's command line, which names none. Throws InputError if there is no command.
std::string take_command(std::vector<std::string>& words);

}  // namespace sidis::app
