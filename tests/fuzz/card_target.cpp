#include "host/base/card/settings.hpp"
#include "tests/fuzz/checks.hpp"
#include "tests/fuzz/targets.hpp"

namespace sidis::fuzz {
namespace {

void require_sound_numbers(host::Settings const& settings) {
    host::BeamSettings const& beams = settings.beams;
    require(std::isfinite(beams.beam_energy) && std::abs(beams.beam_pol) <= 1, "the beam is physical");
    require(std::hypot(beams.target_pol[0], beams.target_pol[1], beams.target_pol[2]) < 1.001,
            "the target's polarisation is at most 1");
    for (auto const& cut : settings.cuts) require(!cut || cut->lo <= cut->hi, "a cut's ends are in order");
}

void require_same_when_read_back(host::Settings const& settings, host::Task task) {
    Card again;
    for (auto const& [key, value] : settings.resolved) again.set(key, value);
    require(host::resolve(again, task).resolved == settings.resolved, "the standard spelling reads back");
}

}  // namespace

bool try_card(std::string_view bytes) {
    using enum host::Task;
    auto const card = unless_refused([&] { return Card::parse(bytes, INPUT_NAME); });
    if (!card) return false;
    // Each task makes the checks of those after it here.
    for (host::Task const task : {generate, evaluate, structure_functions}) {
        auto const settings = unless_refused([&] { return host::resolve(*card, task); });
        if (!settings) continue;
        require_sound_numbers(*settings);
        require_same_when_read_back(*settings, task);
        return true;
    }
    return false;
}

}  // namespace sidis::fuzz
