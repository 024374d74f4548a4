#include <algorithm>

#include <sidis/error.hpp>

#include "asymmetry_output.hpp"
#include "commands/commands.hpp"
#include "context.hpp"
#include "results.hpp"

namespace sidis::app::commands {
namespace {

std::string table_format(Context const& context) {
    std::string format = context.arguments.text("--format").value_or(context.json() ? "json" : "text");
    if (format != "text" && format != "csv" && format != "json")
        throw InputError("--format: '" + format + "' is not one of text, csv, json.");
    if (context.json() && format != "json")
        throw InputError("--json and --format " + format + ": give one of the two.");
    return format;
}

asym::Table asymmetry_table(Context& context, std::vector<asym::Axis> const& axes) {
    Arguments const& arguments = context.arguments;
    auto const events = arguments.text("--events");
    if (!events) {
        double const trials = to_number("-n", arguments.text("--trials").value_or("2e7"), 1e3, 1e15);
        return asym::integrate(context.card(), axes, static_cast<std::uint64_t>(trials), context.options);
    }
    if (arguments.has("--trials")) throw InputError("-n and --events: give one of the two.");
    if (!context.card().entries().empty())
        context.console.note(*events + " carries its own card, so the keys given here have no effect.");
    return asym::extract(*events, axes, context.options);
}

ExitStatus run_asymmetry(Context& context) {
    std::string const format = table_format(context);
    std::vector<asym::Axis> axes;
    Warnings doubts;
    for (std::string const& text : context.arguments.list("--bin")) {
        axes.push_back(asym::Axis::parse(text));
        add_warnings(doubts, asym::Axis::doubts(text));
    }
    asym::Table table = asymmetry_table(context, axes);
    if (!table.reports) return success;
    for (std::string const& doubt : doubts) context.options.warn(doubt);
    add_warnings(table.warnings, doubts);

    context.console.print(format == "json"  ? as_json(table)
                          : format == "csv" ? as_csv(table)
                                            : as_text(table));
    if (format == "csv") {  // it has no room for these
        for (std::string const& note : table.notes) {
            if (std::ranges::count(table.warnings, note) == 0) context.console.note(note);
        }
        if (!table.left_out.empty())
            context.console.note("some moments are left out; the other formats say why.");
    }
    return success;
}

}  // namespace

Command asymmetry() {
    return {"asymmetry",
            "Azimuthal moments in bins, from a card or from events",
            {{"CARD", "", "The card; with mc.luminosity, errors are projected"},
             {"-n,--trials", "N", "Trials to integrate with; by default 2e7"},
             {"--events", "FILE", "Fit the events of an HDF5 file instead"},
             {"--bin", "VAR=E0,E1,...", "Edges in any of `help variables`, or VAR=LO:HI:N; repeatable",
              Parameter::any},
             {"--format", "NAME", "text, csv or json"}},
            run_asymmetry};
}

}  // namespace sidis::app::commands
