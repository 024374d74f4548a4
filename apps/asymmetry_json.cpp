#include <nlohmann/json.hpp>

#include <sidis/variables.hpp>

#include "asymmetry_output.hpp"

namespace sidis::app {
namespace {

using Json = nlohmann::ordered_json;

Json number_or_null(std::optional<double> const& value) { return value ? Json(*value) : Json(); }

Json comparison_object(asym::Table const& table, asym::Comparison const& values) {
    Json object = Json::object();
    for (auto const& [name, member] : levels_of(table)) {
        auto const& estimate = values.*member;
        object[name] = {{"value", estimate ? Json(estimate->value) : Json()},
                        {"error", estimate ? Json(estimate->error) : Json()}};
    }
    return object;
}

Json covariance_rows(asym::Bin const& bin) {
    Json rows;
    auto const size = static_cast<std::ptrdiff_t>(bin.moments.size());
    for (auto row = bin.covariance.begin(); row != bin.covariance.end(); row += size)
        rows.push_back(std::vector(row, row + size));
    return rows;
}

Json bin_object(asym::Table const& table, asym::Bin const& bin) {
    Json object = {{"edges", Json::object()}};
    for (std::size_t i = 0; i < bin.edges.size(); ++i) object["edges"][table.axes[i].variable] = bin.edges[i];
    for (auto const& [name, member] : MEAN_VARIABLES)
        object["mean"][name] = bin.mean ? Json(*bin.mean.*member) : Json();
    object["cross_section_nb"] = comparison_object(table, bin.cross_section);
    if (bin.events)
        object["events"] = table.from_events ? Json(std::llround(*bin.events)) : Json(*bin.events);
    object["moments"] = Json::object();
    for (std::size_t i = 0; i < bin.moments.size(); ++i) {
        Json moment = comparison_object(table, bin.moments[i]);
        if (table.luminosity) moment["projected_error"] = number_or_null(bin.moments[i].projected_error);
        object["moments"][std::string(table.modulations[i].modulation.name)] = std::move(moment);
    }
    if (table.from_events) object["covariance"] = covariance_rows(bin);
    object["flags"] = flag_names(bin.flags);
    if (table.has_rc) object["tail_outside"] = number_or_null(bin.tail_outside);
    return object;
}

}  // namespace

std::string as_json(asym::Table const& table) {
    Json object = {{"convention", MOMENT_CONVENTION},     {"polarisations", Json::object()},
                   {"left_out", Json::object()},          {"notes", table.notes},
                   {"trials", table.statistics.trials()}, {"seed", table.seed},
                   {"warnings", table.warnings},          {"limits", table.limits}};
    for (auto const& [modulation, polarisation] : table.modulations)
        object["polarisations"][std::string(modulation.name)] = polarisation;
    for (auto const& [modulation, reason] : table.left_out)
        object["left_out"][std::string(modulation.name)] = reason;
    object["units"] = Json::object();
    for (asym::Axis const& axis : table.axes)
        object["units"][axis.variable] = variable_named(axis.variable).value_or(VariableHelp{}).unit;
    if (table.luminosity) object["luminosity"] = *table.luminosity;
    if (table.from_events) {
        object["events"] = table.statistics.events;
        for (auto const& given : table.modulations)
            object["covariance_order"].push_back(given.modulation.name);
    }
    Json& bins = object["bins"];
    for (asym::Bin const& bin : table.bins) bins.push_back(bin_object(table, bin));
    return object.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace sidis::app
