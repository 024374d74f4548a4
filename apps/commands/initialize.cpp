#include <sidis/production.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_initialize(Context& context) {
    Card card = context.card();
    context.apply("--output", "file.gen", card);
    Production const run = initialize_file(card, context.options, context.force());
    if (run.reports) report(context, Trained{run}, run.warnings);
    return success;
}

}  // namespace

Command initialize() {
    return {"initialize",
            "Train only, and save the grid to file.gen",
            {{"CARD", "", "The card"}, {"-o,--output", "FILE", "The same as --set file.gen=FILE"}},
            run_initialize};
}

}  // namespace sidis::app::commands
