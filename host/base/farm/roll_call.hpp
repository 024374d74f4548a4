#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include <sidis/options.hpp>

#include "host/base/farm/launch.hpp"

namespace sidis::host {

/// Lets the ranks of a launched script find out, through small files, which of them run one command. MPI
/// cannot tell them: it starts only once, and waits for ever for a rank that does not come.
class RollCall {
public:
    /// Signs for this rank's next command of that `name`. Ranks run one command if they have the same `job`.
    RollCall(Launch const& launch, std::string const& name, std::string const& job);
    RollCall(RollCall const&) = delete;
    RollCall& operator=(RollCall const&) = delete;
    ~RollCall();

    /// False if the ranks have no folder to meet in. Nothing else may be called then.
    bool held() const { return signature_ >= 0; }

    enum class Attendance { all, other_jobs, unknown };
    Attendance wait_for_all(std::chrono::seconds patience, RunOptions const& options) const;

    static constexpr int every_rank = -1;
    /// Proposes who does the job: one rank, or every rank. Returns the first proposal that any rank made.
    int settle(int runner) const;

    /// For a rank that did the job alone.
    void post_status(int status) const;
    /// Waits for that. Throws if the rank is seen to have died.
    int await_status(int runner, RunOptions const& options) const;

private:
    std::filesystem::path file_of_rank(int rank) const { return folder_ / ("rank" + std::to_string(rank)); }
    std::optional<int> posted(std::string const& topic) const;
    void post(std::string const& topic, int value) const;
    bool has_left(int rank) const;

    Launch launch_;
    std::string job_;
    std::filesystem::path folder_;
    int signature_ = -1;  ///< This rank's file, open and locked for as long as it takes part.
};

}  // namespace sidis::host
