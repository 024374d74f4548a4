#include "on_ranks.hpp"

#include <algorithm>
#include <array>
#include <string_view>

#include <sidis/launch.hpp>

namespace sidis::app {
namespace {

LaunchedCommand::Kind kind_on_ranks(std::string const& name, Arguments const& arguments) {
    using enum LaunchedCommand::Kind;
    if (name == "generate") return arguments.has("--shard") ? generates_shard : generates;
    if (name == "integrate" || (name == "asymmetry" && !arguments.has("--events"))) return integrates;
    return name == "initialize" || name == "merge" || name == "convert" ? writes : prints;
}

/// A script may give each rank of one job its own GPU or threads.
std::string arguments_that_shape_the_result(Arguments const& arguments) {
    constexpr std::array<std::string_view, 7> how_to_run = {
        "--backend", "--threads", "--simd", "--devices", "--batch-size", "--mpi", "--quiet"};
    std::string text;
    for (auto const& [name, values] : arguments.given) {
        if (std::ranges::find(how_to_run, name) != how_to_run.end()) continue;
        for (std::string const& value : values) text.append(name).append(" ").append(value).append("\n");
    }
    return text;
}

}  // namespace

int run_on_ranks(Command const& command, Context& context) {
    LaunchedCommand const launched{kind_on_ranks(command.name, context.arguments), command.name,
                                   arguments_that_shape_the_result(context.arguments)};
    return run_launched(launched, context.options, [&](Mpi mpi) {
        context.options.mpi = mpi;
        return command.run(context);
    });
}

}  // namespace sidis::app
