#include <sidis/event_file.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_convert(Context& context) {
    FileSummary const file =
        sidis::convert(context.arguments.list("IN").at(0), context.arguments.list("OUT").at(0),
                       {.keys = context.card(), .force = context.force()}, context.options);
    context.console.make_way_for(file.file);
    report(context, Written{file}, file.warnings);
    return success;
}

}  // namespace

Command convert() {
    return {"convert",
            "Rewrite an HDF5 event file in another format",
            {{"IN", "", "An HDF5 event file", Parameter::required},
             {"OUT", "",
              "Its extension picks the format, or - for standard output; --set may change the file.* keys",
              Parameter::required}},
            run_convert};
}

}  // namespace sidis::app::commands
