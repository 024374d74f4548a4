#include <sidis/event_file.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_inspect(Context& context) {
    FileSummary const file = sidis::inspect(context.arguments.list("FILE").at(0), context.options,
                                            !context.arguments.has("--no-verify"));
    report(context, file, file.warnings);
    return success;
}

}  // namespace

Command inspect() {
    return {"inspect",
            "Check an event or grid file, and show its statistics and card",
            {{"FILE", "", "An HDF5 or ROOT file", Parameter::required},
             {"--no-verify", "", "Do not read the events to check them"}},
            run_inspect};
}

}  // namespace sidis::app::commands
