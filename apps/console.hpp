#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

#include <sidis/options.hpp>
#include <sidis/warnings.hpp>

namespace sidis::app {

/// Results go to stdout, and all else to stderr.
class Console {
public:
    /// `quiet` drops progress and notes, but not warnings.
    explicit Console(bool quiet);
    Console(Console const&) = delete;
    Console& operator=(Console const&) = delete;
    ~Console() { clear_bar(); }

    /// Throws if stdout is closed or full.
    void print(std::string_view text);
    /// If `output` is standard output, results go to stderr from here on.
    void make_way_for(std::filesystem::path const& output);
    void note(std::string const& text);
    /// Prints each warning once, and keeps it for the result.
    void warn(std::string const& text);
    Warnings const& warnings() const { return warnings_; }
    /// Draws only on a terminal.
    void show(Progress const& progress);

private:
    using Clock = std::chrono::steady_clock;

    void clear_bar();

    std::FILE* results_ = stdout;
    Warnings warnings_;
    bool quiet_;
    bool draws_;
    bool bar_visible_ = false;
    std::string phase_;
    Clock::time_point phase_start_, last_drawn_;
    std::uint64_t done_at_start_ = 0;  ///< Not zero in a resumed run.
};

/// One line on stderr, such as "sidis-gpu: error: ...". It never throws.
void complain(char const* kind, char const* text);

}  // namespace sidis::app
