#pragma once

#include "context.hpp"
#include "results.hpp"

namespace sidis::app {

/// Prints a result in the form that the user asked for.
template <class Result>
void report(Context& context, Result const& result) {
    context.console.print(context.json() ? as_json(result) : as_text(result));
}

/// Likewise, after making sure that its `warnings` have been shown.
template <class Result>
void report(Context& context, Result const& result, Warnings const& warnings) {
    for (std::string const& warning : warnings) context.console.warn(warning);
    report(context, result);
}

}  // namespace sidis::app
