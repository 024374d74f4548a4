#include "host/base/results/warning_log.hpp"

#include <algorithm>

namespace sidis {

bool add_warning(Warnings& warnings, std::string const& text) {
    if (std::ranges::find(warnings, text) != warnings.end()) return false;
    warnings.push_back(text);
    return true;
}

void add_warnings(Warnings& warnings, Warnings const& more) {
    for (std::string const& text : more) add_warning(warnings, text);
}

namespace host {

WarningLog::WarningLog(RunOptions const& outer, Warnings const& first) : outer_(outer), options_(outer) {
    options_.on_warning = [kept = warnings_, outer](std::string const& text) {
        if (add_warning(*kept, text)) outer.warn(text);
    };
    for (std::string const& text : first) options_.warn(text);
}

Warnings WarningLog::warnings_with(Warnings const& own) const {
    Warnings all = warnings();
    for (std::string const& text : own) {
        if (add_warning(all, text)) outer_.warn(text);
    }
    return all;
}

RunOptions without_messages(RunOptions options) {
    options.on_note = options.on_warning = nullptr;
    return options;
}

}  // namespace host
}  // namespace sidis
