#pragma once

#include <memory>

#include <sidis/options.hpp>
#include <sidis/warnings.hpp>

namespace sidis::host {

/// Keeps the warnings of a piece of work for its result, and passes each on once.
class WarningLog {
public:
    explicit WarningLog(RunOptions const& outer, Warnings const& first = {});

    /// The outer options, but for warnings, which come here first. Copies may outlive the log.
    RunOptions const& options() const { return options_; }
    Warnings const& warnings() const { return *warnings_; }
    /// Those, and then the `own` of one result, which are passed on but not kept.
    Warnings warnings_with(Warnings const& own) const;

private:
    std::shared_ptr<Warnings> warnings_ = std::make_shared<Warnings>();
    RunOptions outer_, options_;
};

/// For work that only repeats what the user has been told.
RunOptions without_messages(RunOptions options);

}  // namespace sidis::host
