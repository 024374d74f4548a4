#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <sidis/card.hpp>
#include <sidis/devices.hpp>
#include <sidis/event_file.hpp>
#include <sidis/generator.hpp>
#include <sidis/production.hpp>
#include <sidis/variables.hpp>

/// What the commands print, each as text and as JSON.
namespace sidis::app {

struct Generated {
    Production production;
};

struct Trained {
    Production production;
};

struct Integrated {
    Integral integral;
    std::int64_t seed;
};

/// The output of a merge or a conversion.
struct Written {
    FileSummary file;
};

struct Version {
    std::string number;
};

std::string as_text(Generated const& result);
std::string as_text(Trained const& result);
std::string as_text(Integrated const& result);
std::string as_text(Written const& result);
std::string as_text(FileSummary const& file);
std::string as_text(Devices const& devices);
std::string as_text(std::vector<KeyHelp> const& keys);
std::string as_text(std::vector<VariableHelp> const& variables);
std::string as_text(Version const& version);

std::string as_json(Generated const& result);
std::string as_json(Trained const& result);
std::string as_json(Integrated const& result);
std::string as_json(Written const& result);
std::string as_json(FileSummary const& file);
std::string as_json(Devices const& devices);
std::string as_json(std::vector<KeyHelp> const& keys);
std::string as_json(std::vector<VariableHelp> const& variables);
std::string as_json(Version const& version);

/// With the digits that two figures of the error call for.
std::string with_error(Estimate const& estimate);

/// Those that were computed, by name.
std::vector<std::pair<char const*, Estimate>> named_parts(CrossSections const& cross_sections);
/// Of all event types together.
std::vector<std::pair<char const*, std::uint64_t>> named_counters(RunStatistics const& statistics);
/// Zero where there were no trials.
double events_per_trial(RunStatistics const& statistics);

}  // namespace sidis::app
