#include "context.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include <sidis/error.hpp>
#include <sidis/launch.hpp>
#include <sidis/option_limits.hpp>

namespace sidis::app {
namespace {

/// `names` are in the order of the enumeration, whose first value is the default.
template <class Enum>
Enum chosen(Arguments const& arguments, std::string const& option, std::vector<std::string> const& names) {
    std::string const text = arguments.text(option).value_or(names.front());
    auto const found = std::ranges::find(names, text);
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    std::string list;
    for (std::string const& name : names) list += (list.empty() ? "" : ", ") + name;
    throw InputError(fmt::format("{}: '{}' is not one of {}.", option, text, list));
}

std::vector<int> device_ordinals(std::string const& list) {
    std::vector<int> ordinals;
    std::istringstream stream(list);
    for (std::string word; std::getline(stream, word, ',');) {
        auto const ordinal = static_cast<int>(to_count("--devices", word, 0, 1023));
        if (std::ranges::count(ordinals, ordinal) != 0)
            throw InputError("--devices names " + word + " twice.");
        ordinals.push_back(ordinal);
    }
    return ordinals;
}

RunOptions run_options(Arguments const& arguments, Console& console, std::atomic<bool> const& stop) {
    return {
        .backend = chosen<Backend>(arguments, "--backend", {"auto", "cpu", "cuda", "kokkos"}),
        .simd = chosen<Simd>(arguments, "--simd", {"auto", "scalar", "baseline", "avx2", "avx512"}),
        .threads = static_cast<int>(
            to_count("--threads", arguments.text("--threads").value_or("0"), 0, MOST_THREADS)),
        .devices = device_ordinals(arguments.text("--devices").value_or("")),
        .batch_size =
            to_count("--batch-size", arguments.text("--batch-size").value_or("0"), 0, LARGEST_BATCH),
        .on_note = [&console](std::string const& text) { console.note(text); },
        .on_progress = [&console](Progress const& progress) { console.show(progress); },
        .stop = &stop,
        .on_warning = [&console](std::string const& text) { console.warn(text); },
        .mpi = arguments.has("--mpi") ? chosen<Mpi>(arguments, "--mpi", {"auto", "on", "off"})
                                      : mpi_from_environment(),
    };
}

}  // namespace

std::vector<Parameter> common_parameters() {
    return {
        {"--set", "KEY=VALUE", "Override a key of the card; repeatable", Parameter::any},
        {"--seed", "S", "The same as --set mc.seed=S"},
        {"--backend", "NAME", "auto, cpu, cuda or kokkos"},
        {"--threads", "N", "CPU workers; by default one for each core that the job was granted"},
        {"--simd", "NAME", "auto, scalar, baseline, avx2 or avx512"},
        {"--devices", "I,J,...", "The GPUs to use; by default all that are visible"},
        {"--batch-size", "N", "Trials a batch; it changes no result"},
        {"--mpi", "WHEN", "auto, on or off: whether launched ranks share the job; by default SIDIS_MPI"},
        {"--force", "", "Replace an existing output"},
        {"--json", "", "Print the result as one JSON object"},
        {"--quiet", "", "No progress bar and no notes"},
    };
}

Context::Context(Arguments given, std::atomic<bool> const& stop)
    : arguments(std::move(given)),
      console(arguments.has("--quiet")),
      options(run_options(arguments, console, stop)) {}

Card Context::card(Card const& fallback) const {
    auto const path = arguments.text("CARD");
    Card result = path ? Card::load(*path) : fallback;
    for (std::string const& setting : arguments.list("--set")) {
        std::size_t const equals = setting.find('=');
        if (equals == std::string::npos) {
            throw InputError(fmt::format("--set {}: write KEY=VALUE, as in --set 'cut.x=0.1 0.6'.", setting));
        }
        result.set(setting.substr(0, equals), setting.substr(equals + 1), "--set");
    }
    apply("--seed", "mc.seed", result);
    return result;
}

void Context::apply(std::string const& option, std::string const& key, Card& card) const {
    if (auto const value = arguments.text(option)) card.set(key, *value, option);
}

}  // namespace sidis::app
