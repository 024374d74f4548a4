#include <sidis/devices.hpp>

#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_devices(Context& context) {
    report(context, list_devices());
    return success;
}

}  // namespace

Command devices() { return {"devices", "List the CPU and the GPUs", {}, run_devices}; }

}  // namespace sidis::app::commands
