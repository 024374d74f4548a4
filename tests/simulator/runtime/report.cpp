#include "tests/simulator/runtime/report.hpp"

#include "tests/simulator/fault.hpp"
#include "tests/simulator/settings.hpp"

namespace sidis::simulator {

std::string Totals::closing_line() const {
    auto const mb = [](std::size_t bytes) { return static_cast<double>(bytes) / 1e6; };
    return fmt::format(
        "sim: {} launches, {} syncs, {} B down ({} pageable copies), {} B up, {} mallocs, device peak {:.1f} "
        "MB (left {}), {} host allocs of {:.1f} MB, pinned peak {:.1f} MB (left {})",
        launches, waits, bytes_down, pageable_copies, bytes_up, device_allocations, mb(device_peak),
        device_bytes, pinned_allocations, mb(pinned_sum), mb(pinned_peak), pinned_bytes);
}

std::FILE* trace_file() {
    static std::FILE* const file = []() -> std::FILE* {
        auto const& path = settings().trace_file;
        if (path.empty()) return nullptr;
        if (std::FILE* const opened = std::fopen(path.c_str(), "w")) return opened;
        fault("SIM_TRACE names {}, which cannot be written", path);
    }();
    return file;
}

}  // namespace sidis::simulator
