#include <nlohmann/json.hpp>

#include "results.hpp"

namespace sidis::app {
namespace {

using Json = nlohmann::ordered_json;

/// Paths need not be UTF-8, and must not cost the user the result.
std::string dumped(Json const& object, int indent = 2) {
    return object.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json estimate_object(Estimate const& estimate) {
    return {{"value", estimate.value}, {"error", estimate.error}};
}

Json sampling_object(CrossSections const& cross_sections, RunStatistics const& statistics) {
    Json object = {{"cross_section_nb", Json::object()}, {"trials", statistics.trials()}};
    for (auto const& [name, part] : named_parts(cross_sections)) {
        object["cross_section_nb"][name] = estimate_object(part);
    }
    object["negative_share"] = statistics.negative_share();
    for (auto const& [name, count] : named_counters(statistics)) object["counters"][name] = count;
    return object;
}

/// `result` is a run or a file.
template <class Result>
void add_events(Json& object, Result const& result) {
    RunStatistics const& statistics = result.statistics;
    object["events"] = statistics.events;
    object["norm"] = statistics.norm;
    object["efficiency"] = statistics.unweighting_efficiency();
    object["overweight_share"] = statistics.overweight_share();
    if (auto const& sum = result.events_cross_section)
        object["events_cross_section_nb"] = estimate_object(*sum);
}

/// `result` is any that has warnings and limits.
template <class Result>
void add_caveats(Json& object, Result const& result) {
    object["warnings"] = result.warnings;
    object["limits"] = result.limits;
}

Json production_object(Production const& run) {
    Json object = sampling_object(run.statistics.cross_sections(), run.statistics);
    object["file"] = run.file.string();
    object["seed"] = run.seed;
    object["backend"] = run.backend;
    object["hardware"] = run.hardware;
    object["seconds"] = {{"setup", run.seconds.setup},
                         {"training", run.seconds.training},
                         {"generation", run.seconds.generation},
                         {"in_order", run.seconds_in_order}};
    add_caveats(object, run);
    return object;
}

}  // namespace

std::string as_json(Generated const& result) {
    Json object = production_object(result.production);
    add_events(object, result.production);
    object["complete"] = result.production.complete;
    return dumped(object);
}

std::string as_json(Trained const& result) {
    Json object = production_object(result.production);
    object["reused"] = result.production.reused;
    return dumped(object);
}

std::string as_json(Integrated const& result) {
    Json object = sampling_object(result.integral.cross_sections, result.integral.statistics);
    object["seed"] = result.seed;
    add_caveats(object, result.integral);
    return dumped(object);
}

std::string as_json(Written const& result) { return as_json(result.file); }

std::string as_json(FileSummary const& file) {
    Json object = sampling_object(file.cross_sections, file.statistics);
    add_events(object, file);
    object["file"] = file.file.string();
    object["complete"] = file.complete;
    object["kind"] = file.kind == FileSummary::Kind::grid ? "grid" : "events";
    object["format"] = file.format;
    object["program"] = file.program;
    object["backend"] = file.backend;
    object["params"] = file.params;
    for (char const* const list : {"columns", "streams", "sources"}) object[list] = Json::array();
    for (auto const& column : file.columns)
        object["columns"].push_back({{"name", column.name}, {"unit", column.unit}});
    for (auto const& random : file.streams)
        object["streams"].push_back({{"seed", random.seed}, {"stream", random.stream}});
    for (auto const& source : file.sources) object["sources"].push_back(source.string());
    add_caveats(object, file);
    return dumped(object);
}

std::string as_json(Devices const& devices) {
    CpuInfo const& cpu = devices.cpu;
    Json object = {{"cpu", {{"name", cpu.name}, {"cores", cpu.cores}, {"kokkos", cpu.kokkos}}},
                   {"gpus", Json::array()}};
    for (Simd const level : cpu.simd) object["cpu"]["simd"].push_back(name(level));
    for (GpuInfo const& gpu : devices.gpus) {
        object["gpus"].push_back({{"ordinal", gpu.ordinal},
                                  {"name", gpu.name},
                                  {"compute_capability", gpu.compute_capability},
                                  {"memory_bytes", gpu.memory_bytes}});
    }
    if (devices.gpus.empty()) object["why_no_gpu"] = devices.why_no_gpu;
    return dumped(object);
}

std::string as_json(std::vector<KeyHelp> const& keys) {
    Json object;
    for (KeyHelp const& key : keys) {
        object[key.key] = {{"values", key.values}, {"default", key.default_value}, {"meaning", key.meaning}};
    }
    return dumped(object);
}

std::string as_json(std::vector<VariableHelp> const& variables) {
    Json object;
    for (VariableHelp const& variable : variables) {
        object[variable.name] = {{"unit", variable.unit},
                                 {"stored_unit", variable.stored_unit},
                                 {"aliases", variable.aliases},
                                 {"meaning", variable.meaning}};
    }
    return dumped(object);
}

std::string as_json(Version const& version) { return dumped({{"version", version.number}}); }

}  // namespace sidis::app
