#include "host/io/events/file_header.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sidis/error.hpp>

#include "host/base/card/settings.hpp"
#include "host/io/events/normalisation.hpp"

namespace sidis::host {
namespace {

constexpr std::string_view UNFINISHED = "its run did not finish";

}  // namespace

std::string this_program() { return "sidis-gpu " SIDIS_VERSION; }

std::string unfinished_run_warning(std::filesystem::path const& file) {
    return fmt::format(
        "{}: {}, so it gave fewer events than were asked for. They are normalised, and "
        "`generate --resume` completes an HDF5 file.",
        file.string(), UNFINISHED);
}

Warnings EventFileInfo::inherited_warnings() const {
    Warnings all = header.warnings;
    auto const says_so = [&](std::string const& text) { return text.find(UNFINISHED) != std::string::npos; };
    if (!complete && std::ranges::none_of(all, says_so)) all.push_back(unfinished_run_warning(path));
    return all;
}

Warnings EventFileInfo::warnings() const {
    Warnings all = inherited_warnings();
    add_warnings(all, statistics.warnings());
    return all;
}

FileSummary EventFileInfo::summary(std::string format) const {
    return {.file = path,
            .format = std::move(format),
            .program = header.program,
            .backend = header.backend,
            .complete = complete,
            .statistics = statistics,
            .cross_sections = statistics.cross_sections(),
            .params = header.params,
            .columns = columns,
            .streams = header.streams,
            .sources = members(sources, &Source::path),
            .warnings = warnings(),
            .limits = header.limits,
            .events_cross_section = Weighting::of(header.params).cross_section(statistics)};
}

std::vector<Source> EventFileInfo::holders() const {
    if (!sources.empty()) return sources;
    return {{path, statistics.events, fingerprint}};
}

std::vector<ColumnInfo> columns_of(EventBatch const& batch) {
    std::vector<ColumnInfo> columns;
    columns.reserve(batch.columns.size());
    for (Column const& column : batch.columns) {
        bool const integer = std::holds_alternative<std::span<std::int32_t const>>(column.values);
        columns.push_back({column.name, column.unit, integer});
    }
    return columns;
}

bool is_momentum_column(std::string_view name) {
    return name.ends_with("_E") || name.ends_with("_px") || name.ends_with("_py") || name.ends_with("_pz");
}

KeyValues with_later_keys(KeyValues params) {
    params.insert({{CONTINUATION_KEY, "off"}, {"file.weight_unit", "none"}});
    return params;
}

Card card_of(KeyValues const& params, std::filesystem::path const& file) {
    Card card = Card::parse("", file.string());
    for (auto const& [key, value] : params) card.set(key, value, file.string());
    return card;
}

void require_source(EventFileInfo const& merged, std::filesystem::path const& source) {
    if (exists(source)) return;
    throw InputError(fmt::format("{}: its source {} is missing. Put that file back, or merge again.",
                                 merged.path.string(), source.string()));
}

std::string as_lines(Warnings const& warnings) { return fmt::format("{}", fmt::join(warnings, "\n")); }

void warn_of(Warnings const& warnings, RunOptions const& options) {
    for (std::string const& text : warnings) options.warn(text);
}

void report_or_stop(RunOptions const& options, Progress const& progress) {
    if (options.stopped()) throw std::runtime_error(fmt::format("stopped while {}", progress.phase));
    options.progress(progress);
}

}  // namespace sidis::host
