#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "tests/fuzz/targets.hpp"

namespace {

sidis::fuzz::Target chosen_target() {
    char const* const name = std::getenv("SIDIS_FUZZ_TARGET");
    for (sidis::fuzz::Target const& target : sidis::fuzz::TARGETS) {
        if (name != nullptr && target.name == name) return target;
    }
    throw std::invalid_argument("set SIDIS_FUZZ_TARGET to card, csv, lhapdf or ww_sidis");
}

}  // namespace

/// libFuzzer calls this with each input.
extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
    static sidis::fuzz::Target const target = chosen_target();
    target.accepts({reinterpret_cast<char const*>(data), size});
    return 0;
}
