#include <map>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/ww_sidis.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/host/models/grids/made_up_ww.hpp"

namespace sidis::fuzz {
namespace {

using host::WwFile;

class SoundWwFile {
public:
    explicit SoundWwFile(WwFile file) : text_(test::made_up_ww_file(file)) {
        for (std::string_view const line : host::split_lines(text_))
            starts_.push_back(starts_.back() + line.size() + 1);
    }

    /// With `extract` in place of as many lines, after the first `skipped`.
    std::string with(std::string const& extract, std::size_t skipped) const {
        auto const start = [&](std::size_t line) { return starts_[std::min(line, starts_.size() - 1)]; };
        return text_.substr(0, start(skipped)) + extract +
               text_.substr(start(skipped + host::split_lines(extract).size()));
    }

private:
    std::string text_;
    std::vector<std::size_t> starts_ = {0};
};

std::optional<WwFile> ww_file_named(std::string_view name) {
    using enum WwFile;
    for (WwFile const file : {f1, D1_pi_plus, D1_pi_minus, g1, soffer, gT, h1L}) {
        if (host::ww_file_name(file) == name) return file;
    }
    return std::nullopt;
}

}  // namespace

bool try_ww_sidis(std::string_view bytes) {
    std::string_view const first_line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(first_line.size() + 1, bytes.size()));
    auto const words = host::split_words(first_line);
    auto const file = words.empty() ? std::nullopt : ww_file_named(words[0]);
    if (!file) return false;
    std::int64_t const row = words.size() > 1 ? host::parse_integer(words[1]).value_or(0) : 0;

    static std::map<WwFile, SoundWwFile> sound_files;
    auto const grid = unless_refused([&] {
        std::string text = host::decode_text(std::string(bytes), INPUT_NAME);
        if (row > 0) {
            text = sound_files.try_emplace(*file, *file)
                       .first->second.with(text, static_cast<std::size_t>(row - 1));
        }
        auto const rule = row % 2 == 0 ? host::EndSlope::zero_beyond : host::EndSlope::parabola;
        return host::parse_ww_grid(text, INPUT_NAME, *file, rule);
    });
    if (grid) require_finite_flavours(*grid);
    return grid.has_value();
}

}  // namespace sidis::fuzz
