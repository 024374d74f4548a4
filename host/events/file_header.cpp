#include "host/events/file_header.hpp"

#include <fmt/core.h>

#include <sidis/error.hpp>

namespace sidis::host {

std::string this_program() { return "sidis-gpu " SIDIS_VERSION; }

FileSummary EventFileInfo::summary(std::string format) const {
    Warnings warnings = header.warnings;
    add_warnings(warnings, statistics.warnings());
    if (!complete) warnings.push_back(path.string() + " is from a run that did not finish.");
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
            .warnings = std::move(warnings),
            .limits = header.limits};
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

void note_if_partial(EventFileInfo const& input, RunOptions const& options) {
    if (input.complete) return;
    options.note(
        fmt::format("{}: its run did not finish, so the result has only the {} events that it reached.",
                    input.path.string(), input.statistics.events));
}

void report_or_stop(RunOptions const& options, Progress const& progress) {
    if (options.stopped()) throw std::runtime_error(fmt::format("stopped while {}", progress.phase));
    options.progress(progress);
}

}  // namespace sidis::host
