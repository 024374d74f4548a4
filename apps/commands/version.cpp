#include "built_in.hpp"
#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_version(Context& context) {
    report(context, Version{VERSION});
    return success;
}

}  // namespace

Command version() { return {"version", "Show the version", {}, run_version}; }

}  // namespace sidis::app::commands
