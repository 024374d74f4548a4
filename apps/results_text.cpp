#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "results.hpp"

namespace sidis::app {
namespace {

std::string row(std::string_view label, std::string const& text) {
    return fmt::format("{:<15}{}\n", label, text);
}

/// `describe` of each item, between commas.
template <class Items, class Describe>
std::string comma_list(Items const& items, Describe const& describe) {
    std::string text;
    for (auto const& item : items) text += fmt::format("{}{}", text.empty() ? "" : ", ", describe(item));
    return text;
}

std::string cross_section_rows(CrossSections const& cross_sections) {
    std::string text;
    for (auto const& [name, part] : named_parts(cross_sections)) text += row(name, with_error(part) + " nb");
    return text;
}

std::string trial_rows(RunStatistics const& statistics) {
    std::string text = row("trials", std::to_string(statistics.trials()));
    if (statistics.all_types().sum_w_sq == 0) return text;  // as in sidisgen's files
    text += row("counters", comma_list(named_counters(statistics), [](auto const& counter) {
                    return fmt::format("{} {}", counter.first, counter.second);
                }));
    text += row("negative", fmt::format("{:.2g}% of the cross section", 100 * statistics.negative_share()));
    if (statistics.events == 0) return text;
    text +=
        row("overweight", fmt::format("{:.2g}% of the cross section", 100 * statistics.overweight_share()));
    return text +
           row("efficiency", fmt::format("{:.3f} unweighting, {:.3f} events a trial",
                                         statistics.unweighting_efficiency(), events_per_trial(statistics)));
}

std::string run_rows(Production const& run) {
    auto const& [setup, training, generation] = run.seconds;
    std::string times = fmt::format("setup {:.2f} s, training {:.2f} s", setup, training);
    if (generation > 0) times += fmt::format(", generation {:.2f} s", generation);
    return row("seed", std::to_string(run.seed)) + row("backend", run.backend + " (" + run.hardware + ")") +
           row("time", times);
}

}  // namespace

std::string with_error(Estimate const& estimate) {
    double const decimals = 1 - std::floor(std::log10(estimate.error));
    if (!(decimals >= 0 && decimals <= 12))
        return fmt::format("{:.7g} +- {:.2g}", estimate.value, estimate.error);
    return fmt::format("{0:.{2}f} +- {1:.{2}f}", estimate.value, estimate.error, static_cast<int>(decimals));
}

std::string as_text(Generated const& result) {
    Production const& run = result.production;
    return row("file", run.file.string()) + row("events", std::to_string(run.statistics.events)) +
           cross_section_rows(run.statistics.cross_sections()) + trial_rows(run.statistics) + run_rows(run);
}

std::string as_text(Trained const& result) {
    Production const& run = result.production;
    return row("grid", run.file.string() + (run.reused ? " (already fits the card)" : "")) +
           cross_section_rows(run.statistics.cross_sections()) + trial_rows(run.statistics) + run_rows(run);
}

std::string as_text(Integrated const& result) {
    return cross_section_rows(result.integral.cross_sections) + trial_rows(result.integral.statistics) +
           row("seed", std::to_string(result.seed));
}

std::string as_text(Written const& result) {
    FileSummary const& file = result.file;
    return row("file", file.file.string()) + row("events", std::to_string(file.statistics.events)) +
           cross_section_rows(file.cross_sections);
}

std::string as_text(FileSummary const& file) {
    bool const grid = file.kind == FileSummary::Kind::grid;
    std::string text =
        row(grid ? "grid" : "file", file.file.string() + (file.complete ? "" : " (unfinished)"));
    text += row("format", file.format + (file.program.empty() ? "" : ", written by " + file.program));
    if (!file.backend.empty()) text += row("backend", file.backend);
    if (!grid) text += row("events", std::to_string(file.statistics.events));
    text += cross_section_rows(file.cross_sections) + trial_rows(file.statistics);
    if (!grid) text += row("norm", fmt::format("{} GeV^2", file.statistics.norm));
    if (!file.columns.empty())
        text += row("columns", comma_list(file.columns, [](auto const& column) { return column.name; }));
    if (!file.streams.empty()) {
        text += row("seed/stream", comma_list(file.streams, [](auto const& s) {
                        return fmt::format("{}/{}", s.seed, s.stream);
                    }));
    }
    for (auto const& source : file.sources) text += row("refers to", source.string());
    if (!file.params.empty()) text += "\n";
    for (auto const& [key, value] : file.params) text += fmt::format("{:<32} {}\n", key, value);
    return text;
}

std::string as_text(Devices const& devices) {
    CpuInfo const& cpu = devices.cpu;
    std::string text = row("cpu", fmt::format("{}, {} cores", cpu.name, cpu.cores)) +
                       row("simd", comma_list(cpu.simd, [](Simd level) { return name(level); })) +
                       row("kokkos", cpu.kokkos);
    for (GpuInfo const& gpu : devices.gpus) {
        text +=
            row(fmt::format("gpu {}", gpu.ordinal),
                fmt::format("{}, sm_{}, {} MiB", gpu.name, gpu.compute_capability, gpu.memory_bytes >> 20U));
    }
    return devices.gpus.empty() ? text + row("gpu", "none: " + devices.why_no_gpu) : text;
}

std::string as_text(std::vector<KeyHelp> const& keys) {
    std::string text;
    for (KeyHelp const& key : keys) {
        bool const has_default = !key.default_value.empty() && key.default_value != "required";
        text += fmt::format("{}  {}\n    {}", key.key, key.values, key.meaning);
        text += has_default                 ? " Default: " + key.default_value + ".\n"
                : key.default_value.empty() ? "\n"
                                            : " Required.\n";
    }
    return text;
}

std::string as_text(std::vector<VariableHelp> const& variables) {
    std::string text = "A variable works as cut.NAME, in --bin NAME=... and in file.columns.\n\n";
    for (VariableHelp const& variable : variables) {
        text += variable.name + (variable.unit.empty() ? "" : "  " + variable.unit);
        if (!variable.unit.empty() && variable.stored_unit != variable.unit)
            text += fmt::format(" ({} in files)", variable.stored_unit);
        text += "\n    " + variable.meaning;
        text +=
            variable.aliases.empty() ? "\n" : fmt::format(" Also: {}.\n", fmt::join(variable.aliases, ", "));
    }
    return text;
}

std::string as_text(Version const& version) { return "sidis-gpu " + version.number + "\n"; }

}  // namespace sidis::app
