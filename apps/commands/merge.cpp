#include <sidis/event_file.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_merge(Context& context) {
    if (!context.card().entries().empty())
        context.console.note("--set and --seed have no effect on a merge.");
    std::vector<std::string> const inputs = context.arguments.list("IN");
    FileSummary const file =
        sidis::merge(context.arguments.list("OUT").at(0), {inputs.begin(), inputs.end()},
                     {.soft = context.arguments.has("--soft"), .force = context.force()}, context.options);
    report(context, Written{file}, file.warnings);
    return success;
}

}  // namespace

Command merge() {
    return {"merge",
            "Pool runs of one physics",
            {{"OUT", "", "The file to write", Parameter::required},
             {"IN", "", "Event files, all HDF5 or all ROOT", Parameter::at_least_one},
             {"--soft", "", "Refer to the inputs instead of copying them"}},
            run_merge};
}

}  // namespace sidis::app::commands
