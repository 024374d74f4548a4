#include "tests/simulator/settings.hpp"

#include <cuda_runtime_api.h>

#include <charconv>
#include <cstdlib>
#include <limits>
#include <numeric>

#include "tests/simulator/fault.hpp"
#include "tests/simulator/text.hpp"

namespace sidis::simulator {
namespace {

std::string_view environment(char const* name) {
    char const* const value = std::getenv(name);
    return value ? value : "";
}

std::optional<int> whole_number(std::string_view text) {
    int number = 0;
    auto const [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc{} || end != text.data() + text.size() || number < 0) return std::nullopt;
    return number;
}

int number_in(char const* name, std::string_view text) {
    auto const number = whole_number(text);
    if (!number) fault("{} takes whole numbers from 0 on, not '{}'", name, text);
    return *number;
}

int number_setting(char const* name, int otherwise) {
    return environment(name).empty() ? otherwise : number_in(name, environment(name));
}

bool switch_setting(char const* name) { return !environment(name).empty() && environment(name) != "0"; }

std::size_t bytes_setting(char const* name, int otherwise_mb) {
    return static_cast<std::size_t>(number_setting(name, otherwise_mb)) << 20;
}

std::set<int> list_setting(char const* name) {
    std::set<int> numbers;
    for (auto const word : split(environment(name), ", ")) numbers.insert(number_in(name, word));
    return numbers;
}

/// As in NVIDIA's runtime, the list ends at the first entry that names no device. A UUID stands for the
/// device at its own place in the list.
std::vector<int> visible_among(int count) {
    std::vector<int> visible;
    if (!std::getenv("CUDA_VISIBLE_DEVICES")) {
        visible.resize(count);
        std::iota(visible.begin(), visible.end(), 0);
    }
    for (auto const word : split(environment("CUDA_VISIBLE_DEVICES"), ", ")) {
        int const number =
            word.starts_with("GPU-") ? static_cast<int>(visible.size()) : whole_number(word).value_or(count);
        if (number >= count) break;
        visible.push_back(number);
    }
    return visible;
}

std::optional<Skew> skew_setting() {
    auto const text = environment("SIM_SKEW");
    if (text.empty()) return std::nullopt;
    auto const colon = text.rfind(':');
    if (colon == text.npos) return Skew{std::string(text)};
    return Skew{std::string(text.substr(0, colon)), number_in("SIM_SKEW", text.substr(colon + 1))};
}

}  // namespace

Settings const& settings() {
    // Never destroyed, because the program's own static objects may free buffers at exit.
    static auto const* const all =
        new Settings{.statistics = switch_setting("SIM_STATS"),
                     .quiet = switch_setting("SIM_QUIET"),
                     .eager = switch_setting("SIM_EAGER"),
                     .backwards = switch_setting("SIM_BACKWARDS"),
                     .fuse = switch_setting("SIM_FUSE"),
                     .trace_file = std::string(environment("SIM_TRACE")),
                     .visible_devices = visible_among(number_setting("SIM_DEVICES", 1)),
                     .busy_devices = list_setting("SIM_BUSY"),
                     .full_devices = list_setting("SIM_FULL"),
                     .device_bytes = bytes_setting("SIM_MB", 256),
                     .pinned_bytes = bytes_setting("SIM_PINNED_MB", std::numeric_limits<int>::max()),
                     .multiprocessors = number_setting("SIM_SMS", 4),
                     .driver_version = number_setting("SIM_DRIVER", CUDART_VERSION),
                     .launch_error = number_setting("SIM_LAUNCH_ERROR", 0),
                     .fail_after = static_cast<std::size_t>(number_setting("SIM_FAIL_AFTER", 0)),
                     .skew = skew_setting()};
    return *all;
}

}  // namespace sidis::simulator
