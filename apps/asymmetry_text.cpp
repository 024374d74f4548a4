#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "asymmetry_output.hpp"
#include "results.hpp"

namespace sidis::app {
namespace {

/// Broken between words, to fit a terminal.
std::string paragraph(std::string text) {
    constexpr std::size_t width = 100;
    for (std::size_t start = 0; text.size() - start > width;) {
        std::size_t const space = text.rfind(' ', start + width);
        if (space == std::string::npos || space < start) break;
        text[space] = '\n';
        start = space + 1;
    }
    return text + "\n";
}

std::string table_preamble(asym::Table const& table) {
    std::string text = paragraph(MOMENT_CONVENTION);
    text += table.from_events
                ? fmt::format("Fitted to {} events.\n", table.statistics.events)
                : fmt::format("From {} trials, seed {}.\n", table.statistics.trials(), table.seed);
    if (table.luminosity) text += fmt::format("Projected errors are for {} fb^-1.\n", *table.luminosity);
    std::map<std::string, std::string> by_reason;
    for (auto const& [modulation, reason] : table.left_out) {
        std::string& kinds = by_reason[reason];
        std::string const kind(modulation.name.substr(0, 2));
        if (!kinds.ends_with(kind)) kinds += (kinds.empty() ? "" : ", ") + kind;
    }
    for (auto const& [reason, kinds] : by_reason)
        text += paragraph(fmt::format("No {} moments: {}.", kinds, reason));
    for (std::string const& note : table.notes) {
        if (std::ranges::count(table.warnings, note) == 0) text += paragraph(note);
    }
    for (std::string const& warning : table.warnings) text += paragraph("Warning: " + warning);
    return text;
}

std::string bin_heading(asym::Table const& table, asym::Bin const& bin) {
    std::string text = bin.edges.empty() ? "inside the cuts" : "";
    for (std::size_t i = 0; i < bin.edges.size(); ++i) {
        text += fmt::format("{}{} {:g} to {:g}", i == 0 ? "" : ", ", table.axes[i].variable, bin.edges[i][0],
                            bin.edges[i][1]);
    }
    if (bin.events) text += fmt::format("; {:.{}g} events", *bin.events, table.from_events ? 16 : 3);
    if (bin.flags != 0) text += fmt::format("; flagged {}", fmt::join(flag_names(bin.flags), ", "));
    if (!bin.mean) return text + "\n";
    text += "\nmean";
    for (auto const& [name, member] : MEAN_VARIABLES)
        text += fmt::format("  {} {:.4g}", name, *bin.mean.*member);
    return text + "\n";
}

std::string bin_block(asym::Table const& table, asym::Bin const& bin) {
    std::string text = "\n" + bin_heading(table, bin);
    auto const add_line = [&](std::string_view label, auto const& cell, std::string const& last) {
        text += fmt::format("{:<21}", label);
        for (Level const& level : levels_of(table)) text += fmt::format(" {:>24}", cell(level));
        text += last.empty() ? "\n" : fmt::format(" {:>10}\n", last);
    };
    auto const add_values = [&](std::string_view label, asym::Comparison const& values,
                                std::string const& last) {
        auto const cell = [&](Level const& level) {
            auto const& estimate = values.*level.second;
            return estimate ? with_error(*estimate) : "-";
        };
        add_line(label, cell, last);
    };
    add_line(
        "", [](Level const& level) { return level.first; }, table.luminosity ? "projected" : "");
    add_values("cross section (nb)", bin.cross_section, "");
    for (std::size_t i = 0; i < bin.moments.size(); ++i) {
        asym::Moment const& moment = bin.moments[i];
        if (!moment.born && !moment.rc) continue;
        add_values(table.modulations[i].modulation.name, moment,
                   moment.projected_error ? fmt::format("{:.2g}", *moment.projected_error) : "");
    }
    return text;
}

std::string csv_cell(std::optional<double> const& value) { return value ? fmt::format("{},", *value) : ","; }

std::string csv_header(asym::Table const& table) {
    std::string text;
    for (asym::Axis const& axis : table.axes) text += fmt::format("{0}_lo,{0}_hi,", axis.variable);
    for (auto const& variable : MEAN_VARIABLES) text += fmt::format("mean_{},", variable.first);
    text += "events,quantity,";
    for (Level const& level : levels_of(table)) text += fmt::format("{0},{0}_error,", level.first);
    return text + "projected_error,definition,tail_outside,flags\n";
}

}  // namespace

std::vector<Level> levels_of(asym::Table const& table) {
    std::vector<Level> levels;
    if (table.has_born) levels.emplace_back("born", &asym::Comparison::born);
    if (table.has_rc) levels.emplace_back("rc", &asym::Comparison::rc);
    if (table.has_born && table.has_rc) levels.emplace_back("ratio", &asym::Comparison::ratio);
    return levels;
}

std::string as_text(asym::Table const& table) {
    std::string text = table_preamble(table);
    for (asym::Bin const& bin : table.bins) text += bin_block(table, bin);
    return text;
}

std::string as_csv(asym::Table const& table) {
    std::string text = csv_header(table);
    for (asym::Bin const& bin : table.bins) {
        std::string start;
        for (auto const& [lo, hi] : bin.edges) start += csv_cell(lo) + csv_cell(hi);
        for (auto const& variable : MEAN_VARIABLES)
            start += bin.mean ? csv_cell(*bin.mean.*variable.second) : ",";
        start += csv_cell(bin.events);
        auto const add_row = [&](std::string_view name, asym::Moment const& values,
                                 std::string_view definition) {
            text += fmt::format("{}{},", start, name);
            for (Level const& level : levels_of(table)) {
                auto const& estimate = values.*level.second;
                text += estimate ? csv_cell(estimate->value) + csv_cell(estimate->error) : ",,";
            }
            text += fmt::format("{}{},{}{}\n", csv_cell(values.projected_error), definition,
                                csv_cell(bin.tail_outside), fmt::join(flag_names(bin.flags), " "));
        };
        add_row("cross_section_nb", {bin.cross_section}, "inside the cuts");
        for (std::size_t i = 0; i < bin.moments.size(); ++i) {
            auto const& [modulation, polarisation] = table.modulations[i];
            add_row(modulation.name, bin.moments[i],
                    fmt::format("{} * mean / polarisation {:g}; depolarisation factor left in",
                                modulation.factor(), polarisation));
        }
    }
    return text;
}

}  // namespace sidis::app
