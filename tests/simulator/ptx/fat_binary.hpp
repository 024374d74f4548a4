#pragma once

#include <string>

namespace sidis::simulator {

/// The PTX in what nvcc hands to __cudaRegisterFatBinary.
std::string ptx_of(void const* fat_binary_wrapper);

}  // namespace sidis::simulator
