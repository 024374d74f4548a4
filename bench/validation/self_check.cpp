// validate_self_check BACKEND [COUNT [FIRST_SEED]]: the check at the start of a run must refuse none of these
// random set-ups. They reach beyond any collider, and have random optional columns. BACKEND is cuda or
// kokkos.
#include <fmt/format.h>

#include <sidis/error.hpp>
#include <sidis/generator.hpp>

#include "bench/validation/random_reaction.hpp"
#include "host/base/card/variables.hpp"

namespace sidis::validation {
namespace {

void add_options(Card& card, Dice& dice) {
    std::string variables;
    for (host::Variable const& variable : host::variable_table()) {
        if (dice.chance(0.7)) variables += std::string(variable.name) + " ";
    }
    card.set("file.columns", variables);
    for (char const* key : {"file.write_sf_set", "file.write_mc_coords"})
        card.set(key, dice.chance(0.7) ? "on" : "off");
    card.set("phys.rc_method", std::array{"approx", "approx", "exact", "none"}[dice.below(4)]);
    if (dice.chance(0.3)) card.set("mc.flip_beam", "on").set("mc.flip_target", "0.3");
    if (dice.chance(0.3)) card.set("setup.raster", "0.2").set("setup.vertex_z", "-3 2");
}

Card random_card(std::uint64_t seed) {
    Dice dice(seed);
    bool const extreme = dice.chance(0.25);
    Reaction reaction = random_reaction(dice, extreme ? Colliders{1, 60, 50000} : Colliders{});
    PlainSampler plain(reaction, seed);
    add_random_cuts(reaction, plain, dice, false);
    Card card = with_cuts(reaction);
    add_options(card, dice);
    return card;
}

}  // namespace
}  // namespace sidis::validation

int main(int argc, char** argv) try {
    using namespace sidis;
    std::string const backend = argc > 1 ? argv[1] : "";
    if (backend != "cuda" && backend != "kokkos") throw InputError("Name the backend: cuda or kokkos.");
    std::uint64_t const count = argc > 2 ? std::stoull(argv[2]) : 200;
    std::uint64_t checked = 0, refused = 0;
    for (std::uint64_t seed = argc > 3 ? std::stoull(argv[3]) : 1; checked < count; ++seed) {
        Card const card = validation::random_card(seed);
        try {
            Generator const on_cpu(card, {.backend = Backend::cpu, .threads = 1});
        } catch (InputError const& fault) {
            fmt::print("skipped {}: {}\n", seed, fault.what());
            continue;
        }
        ++checked;
        try {
            Generator const on_device(card, {.backend = backend == "cuda" ? Backend::cuda : Backend::kokkos});
            fmt::print("ok {}\n", seed);
        } catch (std::runtime_error const& fault) {
            ++refused;
            fmt::print("REFUSED {}: {}\n", seed, fault.what());
            for (Card::Entry const& entry : card.entries()) fmt::print("    {} {}\n", entry.key, entry.value);
        }
        std::fflush(stdout);
    }
    fmt::print("{} of {} set-ups were refused.\n", refused, checked);
    return refused == 0 ? 0 : 1;
} catch (std::exception const& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
