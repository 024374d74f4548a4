#include "host/io/events/run_part.hpp"

#include <sstream>

#include <fmt/format.h>

namespace sidis::host {
namespace {

/// From "`word` I/N" in the text. Without it, the whole.
Shard piece_after(std::string const& text, std::string const& word) {
    std::size_t const at = text.find(word);
    if (at == std::string::npos) return {};
    Shard piece;
    char slash = 0;
    std::istringstream(text.substr(at + word.size())) >> piece.index >> slash >> piece.count;
    return piece.index < piece.count ? piece : Shard{};
}

}  // namespace

RunPart RunPart::parse(std::string const& text) {
    return {piece_after(text, "shard"), piece_after(text, "rank")};
}

Warnings RunPart::numbering_warnings(std::uint64_t events) const {
    if (static_cast<double>(events) * count() <= static_cast<double>(EVENT_NUMBERS)) return {};
    return {
        fmt::format("HepMC3 has only {} event numbers, so they repeat in this run. If they must be "
                    "unique, make several smaller runs.",
                    EVENT_NUMBERS)};
}

}  // namespace sidis::host
