#include <exception>
#include <new>

#include <sidis/error.hpp>

#include "command_line.hpp"
#include "context.hpp"
#include "on_ranks.hpp"
#include "process.hpp"

int main(int argc, char** argv) {
    using namespace sidis::app;
    reserve_standard_descriptors();
    try {
        Invocation const invocation = parse_command_line({argv + 1, argv + argc});
        Context context(invocation.arguments, handle_signals());
        return run_on_ranks(invocation.command, context);
    } catch (sidis::InputError const& fault) {
        complain("error", fault.what());
        return bad_input;
    } catch (std::bad_alloc const&) {
        complain("error", "out of memory. Try a smaller --batch-size, fewer --threads or a shorter table.");
    } catch (std::exception const& fault) {
        complain("error", fault.what());
    }
    return failure;
}
