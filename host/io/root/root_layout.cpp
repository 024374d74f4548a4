#include "host/io/root/root_layout.hpp"

#include <algorithm>
#include <sstream>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/base/card/settings.hpp"
#include "host/io/events/param_value.hpp"
#include "host/io/events/statistics_fields.hpp"

namespace sidis::host {
namespace {

/// The keys that sidisgen stores as integers, with the name of each integer.
std::vector<std::string> coded_names(std::string const& key) {
    if (key == "setup.beam") return {"e", "mu", "tau"};
    if (key == "setup.target") return {"p", "n", "d", "He3"};
    if (key == "setup.hadron") return {"pi0", "pi+", "pi-", "K0", "K+", "K-"};
    if (key == "phys.rc_method") return {"none", "approx", "exact"};
    return {};
}

void store_param(std::string const& key, std::string text, root::Objects& objects) {
    if (key == "setup.beam" && text.ends_with('+')) {
        text.pop_back();
        objects["params/setup.beam_charge"] = 1;
    }
    std::vector<std::string> const names = coded_names(key);
    root::Value& stored = objects["params/" + key];
    if (auto const name = std::ranges::find(names, text); name != names.end()) {
        stored = static_cast<int>(name - names.begin());
    } else {
        std::visit([&](auto const& value) { stored = value; }, typed_param(key, text));
    }
}

std::string param_text(std::string const& key, root::Value const& stored) {
    auto const spell = [&]<class T>(T const& value) -> std::string {
        if constexpr (std::is_same_v<T, bool>) {
            return value ? "on" : "off";
        } else if constexpr (std::is_same_v<T, int>) {
            return coded_names(key).empty() ? std::to_string(value) : coded_names(key).at(value);
        } else if constexpr (std::is_arithmetic_v<T> || std::is_same_v<T, std::string>) {
            return fmt::format("{}", value);
        } else {
            return fmt::format("{}", fmt::join(value, key == "version" ? "." : " "));
        }
    };
    return std::visit(spell, stored);
}

KeyValues texts_under(root::Objects const& objects, std::string const& folder) {
    KeyValues texts;
    for (auto const& [path, value] : objects) {
        if (!path.starts_with(folder)) continue;
        std::string const key = path.substr(folder.size());
        texts[key] = param_text(key, value);
    }
    return texts;
}

/// sidisgen's array holds 32 bits a seed; provenance/ has the rest.
std::vector<int> distinct_seeds(std::vector<RandomStream> const& streams) {
    std::vector<int> seeds;
    for (RandomStream const& stream : streams) {
        auto const seed = static_cast<int>(stream.seed);
        if (std::ranges::find(seeds, seed) == seeds.end()) seeds.push_back(seed);
    }
    return seeds;
}

/// ROOT has no TParameter for unsigned counts.
template <class T>
using RootNumber = std::conditional_t<std::is_same_v<T, std::uint64_t>, long, T>;

void store_provenance(EventFileInfo const& info, root::Objects& objects) {
    FileHeader const& header = info.header;
    auto const put = [&](std::string const& name, root::Value value) {
        objects["provenance/" + name] = std::move(value);
    };
    for (auto const& [key, text] : header.params) put("card/" + key, text);
    for (auto const& [key, text] : header.physics) put("physics/" + key, text);
    put("program", header.program);
    put("backend", header.backend);
    put("grid", static_cast<long>(header.grid));
    put("part", header.part);
    put("luminosity", header.luminosity);
    put("complete", info.complete);
    auto const seeds = members(header.streams, &RandomStream::seed);
    auto const streams = members(header.streams, &RandomStream::stream);
    put("seeds", std::vector<long long>(seeds.begin(), seeds.end()));
    put("streams", std::vector<long long>(streams.begin(), streams.end()));
    for_each_field(info.statistics, [&]<class T>(std::string const& name, T value) {
        put("statistics/" + name, static_cast<RootNumber<T>>(value));
    });
}

void store_caveats(EventFileInfo const& info, root::Objects& objects) {
    objects["provenance/warnings"] = as_lines(info.header.warnings);
    objects["stats/warnings"] = as_lines(info.warnings());
    for (auto const& [name, range] : info.header.limits)
        objects["limits/" + name] = std::vector(range.begin(), range.end());
}

/// Files may lack both.
void load_caveats(root::Objects const& objects, FileHeader& header) {
    if (auto const found = objects.find("provenance/warnings"); found != objects.end()) {
        std::istringstream lines(std::get<std::string>(found->second));
        for (std::string line; std::getline(lines, line);) header.warnings.push_back(line);
    }
    constexpr std::string_view folder = "limits/";
    for (auto const& [path, value] : objects) {
        if (!path.starts_with(folder)) continue;
        auto const& range = std::get<std::vector<double>>(value);
        header.limits[path.substr(folder.size())] = {range.at(0), range.at(1)};
    }
}

template <class T>
T const& provenance(root::Objects const& objects, std::string const& name) {
    return std::get<T>(objects.at("provenance/" + name));
}

FileHeader sidisgen_header(root::Objects const& objects) {
    FileHeader header{.params = texts_under(objects, "params/"), .program = SIDISGEN};
    header.physics = physics_keys(header.params);
    // It has a norm for each type, so its files merge only with its own.
    header.physics["program"] = SIDISGEN;
    if (auto const seeds = objects.find("params/mc.seed"); seeds != objects.end()) {
        for (int const seed : std::get<std::vector<int>>(seeds->second)) header.streams.push_back({seed, 0});
    }
    return header;
}

}  // namespace

root::Objects to_root_objects(EventFileInfo const& info, RootStats const& stats) {
    root::Objects objects;
    for (auto const& [key, text] : info.header.params) {
        if (key != "version") store_param(key, text, objects);
    }
    objects["params/mc.seed"] = distinct_seeds(info.header.streams);
    stats.store(objects);
    if (info.header.program == SIDISGEN) return objects;
    for (char const* uid : {"params/mc.nrad.init.uid", "params/mc.rad.init.uid"}) {
        objects[uid] = static_cast<long>(info.header.grid);
    }
    store_provenance(info, objects);
    store_caveats(info, objects);
    return objects;
}

FileHeader header_from(root::Objects const& objects) {
    if (!objects.contains("provenance/program")) return sidisgen_header(objects);
    FileHeader header{.params = with_later_keys(texts_under(objects, "provenance/card/")),
                      .physics = texts_under(objects, "provenance/physics/"),
                      .program = provenance<std::string>(objects, "program"),
                      .backend = provenance<std::string>(objects, "backend"),
                      .grid = static_cast<std::uint64_t>(provenance<long>(objects, "grid")),
                      .part = provenance<std::string>(objects, "part"),
                      .luminosity = provenance<double>(objects, "luminosity")};
    auto const& seeds = provenance<std::vector<long long>>(objects, "seeds");
    auto const& streams = provenance<std::vector<long long>>(objects, "streams");
    for (std::size_t i = 0; i < seeds.size(); ++i) {
        header.streams.push_back({seeds[i], static_cast<std::uint32_t>(streams.at(i))});
    }
    load_caveats(objects, header);
    return header;
}

EventFileInfo info_from(root::Objects const& objects) {
    EventFileInfo info{.header = header_from(objects)};
    if (info.header.program == SIDISGEN) {
        info.statistics = RootStats::from(objects).counts(info.header.params.at("phys.rc_method") != "none");
        return info;
    }
    info.complete = provenance<bool>(objects, "complete");
    info.statistics = statistics_with(
        [&](std::string const& name) { return objects.contains("provenance/statistics/" + name); });
    for_each_field(info.statistics, [&]<class T>(std::string const& name, T& value) {
        value = static_cast<T>(provenance<RootNumber<T>>(objects, "statistics/" + name));
    });
    return info;
}

}  // namespace sidis::host
