#include "host/base/results/warning_log.hpp"

#include <algorithm>
#include <utility>

namespace sidis {
namespace {

bool add_if_new(Warnings& warnings, std::string const& text) {
    if (std::ranges::find(warnings, text) != warnings.end()) return false;
    warnings.push_back(text);
    return true;
}

}  // namespace

void add_warnings(Warnings& warnings, Warnings const& more) {
    for (std::string const& text : more) add_if_new(warnings, text);
}

std::vector<std::string_view> flag_names(unsigned flags) {
    constexpr std::pair<Flag, std::string_view> all[] = {
        {FLAG_NEGATIVE, "negative"},           {FLAG_TAIL_OUTSIDE_MODEL, "tail_outside_model"},
        {FLAG_OUTSIDE_MODEL, "outside_model"}, {FLAG_UNPHYSICAL, "unphysical"},
        {FLAG_UNCONVERGED, "unconverged"},     {FLAG_PARTLY_NEGATIVE, "partly_negative"}};
    std::vector<std::string_view> names;
    for (auto const& [flag, name] : all) {
        if ((flags & flag) != 0) names.push_back(name);
    }
    return names;
}

namespace host {

WarningLog::WarningLog(RunOptions const& outer, Warnings const& first) : outer_(outer), options_(outer) {
    options_.on_warning = [kept = warnings_, outer](std::string const& text) {
        if (add_if_new(*kept, text)) outer.warn(text);
    };
    for (std::string const& text : first) options_.warn(text);
}

Warnings WarningLog::warnings_with(Warnings const& own) const {
    Warnings all = warnings();
    for (std::string const& text : own) {
        if (add_if_new(all, text)) outer_.warn(text);
    }
    return all;
}

RunOptions without_messages(RunOptions options) {
    options.on_note = options.on_warning = nullptr;
    return options;
}

}  // namespace host
}  // namespace sidis
