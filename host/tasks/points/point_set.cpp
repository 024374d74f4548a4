#include <algorithm>
#include <limits>
#include <utility>

#include <sidis/point_set.hpp>

#include "host/base/text/csv_table.hpp"
#include "host/base/text/text_file.hpp"
#include "host/engine/setup/phase_space.hpp"
#include "host/tasks/points/point_doubts.hpp"

namespace sidis {
namespace host {
namespace {

PointNeeds needs_of(Card const& card, PointUse use) {
    Settings const settings =
        resolve(card, use == PointUse::cross_sections ? Task::evaluate : Task::structure_functions);
    BeamSettings const& beams = settings.beams;
    bool const has_beam = card.get("setup.beam") && card.get("setup.beam_energy");
    return {use,
            {has_beam ? make_setup(settings).S : std::numeric_limits<double>::quiet_NaN(), beams.target_mass},
            beams.target_pol[0] != 0 || beams.target_pol[1] != 0,
            settings.physics.exclusive != ExclusiveModel::off};
}

/// Whether the variable `base` is one to hand over: those of the lepton's pair may only lead to them.
bool is_delivered(std::string_view base, PointNeeds const& needs) {
    return std::ranges::count(LEPTON_VARIABLES, base) == 0 ||
           std::ranges::count(needs.variables(), base) != 0;
}

CsvSelection select_cells(CsvHeader const& header, PointPlan const& plan, PointNeeds const& needs) {
    CsvSelection selection;
    std::vector<bool> delivered(header.names.size());
    for (PointColumn const& source : plan.sources) {
        selection.numbers.push_back(source.cell);
        delivered[source.cell] = source.is_plain() && is_delivered(source.variable->base().name, needs);
    }
    for (std::size_t cell = 0; cell < delivered.size(); ++cell) {
        if (!delivered[cell]) selection.texts.push_back(cell);
    }
    return selection;
}

ReadPoints read_planned(std::filesystem::path const& path, PointNeeds const& needs, std::string_view text) {
    CsvHeader const header = find_point_header(text, needs, path.string());
    ReadPoints points{{header.names, needs}, needs.beam, {}, {}};
    for (PointColumn const& source : points.plan.sources) {
        bool const standard = equal_ignoring_case(source.name, source.variable->name);
        require_named_once(header, standard ? source.variable->name : source.name, path.string());
    }
    points.selection = select_cells(header, points.plan, needs);
    points.rows = read_rows(header, points.selection, MAX_TABLE_ROWS, path.string());
    for (std::size_t i = 0; i < points.plan.sources.size(); ++i) {
        for (double& value : points.rows.numbers[i]) value = points.plan.sources[i].to_base(value);
    }
    return points;
}

/// Takes the numbers out of `points`.
PointTable take_variables(ReadPoints& points, PointNeeds const& needs) {
    PointTable table;
    std::size_t const rows = points.rows.lines.size();
    for (std::size_t i = 0; i < LEPTON_VARIABLES.size(); ++i) {
        if (!is_delivered(LEPTON_VARIABLES[i], needs) || std::ranges::count(points.plan.pair, i) != 0)
            continue;
        std::vector<double>& values = table.columns[std::string(LEPTON_VARIABLES[i])];
        values.resize(rows);
        for (std::size_t row = 0; row < rows; ++row) values[row] = points.lepton_point(row)[i];
    }
    for (std::size_t i = 0; i < points.plan.sources.size(); ++i) {
        std::string_view const base = points.plan.sources[i].variable->base().name;
        if (is_delivered(base, needs)) table.columns.emplace(base, std::move(points.rows.numbers[i]));
    }
    if (needs.use == PointUse::cross_sections) table.columns.try_emplace("phi", rows, 0.0);
    table.lines = std::move(points.rows.lines);
    return table;
}

}  // namespace
}  // namespace host

PointSet read_point_set(std::filesystem::path const& path, Card const& card, PointUse use) {
    host::PointNeeds const needs = host::needs_of(card, use);
    std::string const text = host::read_text(path, host::MAX_TABLE_BYTES);
    host::ReadPoints points = host::read_planned(path, needs, text);
    Warnings warnings = host::doubts_about(points, path.string());
    return {host::take_variables(points, needs), std::move(points.rows.texts), std::move(warnings)};
}

}  // namespace sidis
