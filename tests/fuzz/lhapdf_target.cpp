#include "host/base/text/text_file.hpp"
#include "host/models/grids/lhapdf_table.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/targets.hpp"

namespace sidis::fuzz {

bool try_lhapdf(std::string_view bytes) {
    constexpr std::string_view divider = "===\n";
    std::size_t const end = bytes.find(divider);
    bool const has_info = end != std::string_view::npos;
    auto const grid = unless_refused([&] {
        std::string const info =
            host::decode_text(std::string(bytes.substr(0, has_info ? end : 0)), INPUT_NAME);
        std::string const member =
            host::decode_text(std::string(bytes.substr(has_info ? end + divider.size() : 0)), INPUT_NAME);
        return host::extended_lhapdf_table(host::parse_lhapdf({info, INPUT_NAME}, {member, INPUT_NAME}),
                                           {1e-3, 0.99}, {1, 100}, INPUT_NAME);
    });
    if (grid) require_finite_flavours(*grid);
    return grid.has_value();
}

}  // namespace sidis::fuzz
