#include <sidis/production.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_integrate(Context& context) {
    double const rel_error =
        to_number("--rel-error", context.arguments.text("--rel-error").value_or("1e-4"), 1e-8, 1);
    CardIntegral const run = integrate_card(context.card(), rel_error, context.options);
    if (run.reports) report(context, Integrated{run.integral, run.seed}, run.integral.warnings);
    return success;
}

}  // namespace

Command integrate() {
    return {"integrate",
            "Cross sections inside the cuts, with errors",
            {{"CARD", "", "The card"}, {"--rel-error", "E", "Relative error of the total; by default 1e-4"}},
            run_integrate};
}

}  // namespace sidis::app::commands
