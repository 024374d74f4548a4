#pragma once

#include "tests/simulator/ptx/module.hpp"

namespace sidis::simulator {

/// Turns the text of a kernel into basic blocks, with every call inlined, and runs the passes over them.
Kernel compile(Module& module, std::string const& mangled_name);

}  // namespace sidis::simulator
