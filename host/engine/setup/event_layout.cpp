#include "host/engine/setup/event_layout.hpp"

#include <algorithm>

#include "host/engine/setup/cuts.hpp"

namespace sidis::host {
namespace {

/// The conditions under which a row of the table is stored.
struct Stored {
    bool always = true;
    bool with_flips = false, with_both_nucleons = false, with_vertex = false;
    bool with_momenta = false, with_photon = false;
    bool with_structure_functions = false, with_coordinates = false;
};

std::string member_name(std::string const& row, kernels::Members members, int member) {
    using enum kernels::Members;
    if (members == four_vector) return row + std::array{"_E", "_px", "_py", "_pz"}.at(member);
    if (members == structure_functions) return std::string(sf::NAMES.at(member));
    return members == one ? row : row + "_" + std::to_string(member);
}

EventLayout rows_that_are(Stored const& stored) {
    EventLayout layout;
    auto const add = [&](kernels::ColumnId row, char const* name, char const* unit,
                         kernels::Members members) {
        for (int member = 0; member < static_cast<int>(members); ++member)
            layout.push_back({member_name(name, members, member), unit, row, member});
    };
#define EVENT_COLUMN(id, name, unit, type, members, filler, condition) \
    if (stored.condition) add(kernels::col_##id, name, unit, kernels::Members::members);
#define LABEL(id, name, unit, type, condition, ...) EVENT_COLUMN(id, name, unit, type, one, labels, condition)
#define WORK_COLUMN(...)
#include "kernels/stages/column_table.inc"
    return layout;
}

}  // namespace

EventLayout momentum_layout() {
    return rows_that_are({.always = false, .with_momenta = true, .with_photon = true});
}

EventLayout event_layout(Settings const& settings, bool has_both_nucleons) {
    FileSettings const& file = settings.file;
    EventLayout layout =
        rows_that_are({.with_flips = settings.mc.flip_beam > 0 || settings.mc.flip_target > 0,
                       .with_both_nucleons = has_both_nucleons,
                       .with_vertex = settings.beams.vertex_z || settings.beams.raster_radius,
                       .with_momenta = file.write_momenta,
                       .with_photon = file.write_momenta && file.write_photon,
                       .with_structure_functions = file.write_sf_set,
                       .with_coordinates = file.write_mc_coords});
    kernels::VariableList const list = stored_variables(settings);
    for (int i = 0; i < list.count; ++i) {
        Variable const& variable = variable_of(list.variables[i].id);
        layout.push_back(
            {std::string(variable.name), std::string(variable.stored_unit()), kernels::col_variables, i});
    }
    return layout;
}

bool is_stored_variable(std::string_view column) {
    static EventLayout const in_every_file = rows_that_are({});
    return std::ranges::count(variable_table(), column, &Variable::name) != 0 &&
           std::ranges::count(in_every_file, column, &EventColumn::name) == 0;
}

kernels::VariableList stored_variables(Settings const& settings) {
    kernels::Cuts const cuts = make_cuts(settings.cuts);
    kernels::VariableList list{};
    for (kernels::VariableId const id : settings.file.columns) {
        Variable const& variable = variable_of(id);
        if (is_stored_variable(variable.name)) add_variable(list, variable, cuts[variable.base_id].lo);
    }
    return list;
}

void add_variable(kernels::VariableList& list, Variable const& variable, double turn_start) {
    SIDIS_EXPECT(list.count < kernels::variable_count);
    list.variables[list.count++] = {variable.id, variable.is_of_photon(), turn_start};
    list.depends |= variable.depends();
}

}  // namespace sidis::host
