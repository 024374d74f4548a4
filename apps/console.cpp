#include "console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace sidis::app {
namespace {

constexpr char const* ERASE_LINE = "\r\x1B[K";

std::string bar_text(Progress const& progress, double rate) {
    constexpr std::size_t width = 24;
    auto const done = static_cast<double>(progress.done);
    auto const total = static_cast<double>(std::max<std::uint64_t>({progress.total, progress.done, 1}));
    std::string text = fmt::format("{} [{:<{}}] {:3.0f}%", progress.phase,
                                   std::string(static_cast<std::size_t>(width * done / total), '#'), width,
                                   100 * done / total);
    if (rate <= 0) return text;
    auto const left = static_cast<long>(std::min((total - done) / rate + 0.5, 1e9));
    return text +
           fmt::format("  {:.3g}/s  {}:{:02}:{:02} left", rate, left / 3600, left / 60 % 60, left % 60);
}

std::size_t terminal_columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Console::Console(bool quiet) : quiet_(quiet), draws_(!quiet && isatty(STDERR_FILENO) != 0) {}

void Console::print(std::string_view text) {
    clear_bar();
    if (std::fwrite(text.data(), 1, text.size(), results_) != text.size() || std::fflush(results_) != 0) {
        throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
    }
}

void Console::make_way_for(std::filesystem::path const& output) {
    struct stat named {};
    struct stat standard {};
    bool const same = stat(output.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
                      named.st_dev == standard.st_dev && named.st_ino == standard.st_ino;
    if (same || output == "-") results_ = stderr;
}

void Console::note(std::string const& text) {
    clear_bar();
    if (!quiet_) complain("note", text.c_str());
}

void Console::warn(std::string const& text) {
    if (!add_warning(warnings_, text)) return;
    clear_bar();
    complain("warning", text.c_str());
}

void Console::show(Progress const& progress) {
    if (!draws_) return;
    auto const now = Clock::now();
    if (progress.phase != phase_ || progress.done < done_at_start_) {
        phase_ = progress.phase;
        phase_start_ = now;
        done_at_start_ = progress.done;
    } else if (now - last_drawn_ < std::chrono::milliseconds(100)) {
        return;
    }
    last_drawn_ = now;
    double const seconds = std::chrono::duration<double>(now - phase_start_).count();
    double const rate = seconds > 0 ? static_cast<double>(progress.done - done_at_start_) / seconds : 0;
    std::fputs((ERASE_LINE + bar_text(progress, rate).substr(0, terminal_columns() - 1)).c_str(), stderr);
    bar_visible_ = true;
}

void Console::clear_bar() {
    if (bar_visible_) std::fputs(ERASE_LINE, stderr);
    bar_visible_ = false;
}

void complain(char const* kind, char const* text) { std::fprintf(stderr, "sidis-gpu: %s: %s\n", kind, text); }

}  // namespace sidis::app
