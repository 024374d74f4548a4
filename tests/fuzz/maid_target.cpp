#include "host/base/text/text_file.hpp"
#include "host/models/exclusive/maid_rows.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/targets.hpp"

namespace sidis::fuzz {

bool try_maid(std::string_view bytes) {
    auto const parse = [&] {
        try {
            host::parse_maid_rows(
                host::decode_text(std::string(bytes), INPUT_NAME, host::ZeroBytes::unknown_characters),
                INPUT_NAME);
        } catch (InputError const& error) {
            if (std::string_view(error.what()).find("the file ends after") == std::string_view::npos) throw;
        }
        return true;
    };
    return unless_refused(parse).has_value();
}

}  // namespace sidis::fuzz
