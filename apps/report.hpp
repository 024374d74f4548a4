#pragma once

#include "context.hpp"
#include "results.hpp"

namespace sidis::app {

/// Prints a result in the form that the user asked for.
template <class Result>
void report(Context& context, Result const& result) {
    context.console.print(context.json() ? as_json(result) : as_text(result));
}

/// Likewise, and then warns of what is doubtful in `statistics`.
template <class Result>
void report(Context& context, Result const& result, RunStatistics const& statistics) {
    report(context, result);
    for (std::string const& warning : warnings(statistics)) context.console.warn(warning);
}

inline void warn_if_unfinished(Context& context, FileSummary const& file) {
    if (!file.complete) context.console.warn(file.file.string() + " is from a run that did not finish.");
}

}  // namespace sidis::app
