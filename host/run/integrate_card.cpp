#include <fmt/format.h>

#include <sidis/production.hpp>

#include "host/tasks/sampling/integration.hpp"
#include "host/tasks/sampling/shared_sampler.hpp"

sidis::CardIntegral sidis::integrate_card(Card const& card, double rel_error, RunOptions const& options) {
    using namespace host;
    require_reachable(rel_error);
    Ranks ranks(options, true);
    Settings const settings = shared_settings(card, fmt::format("integrate {}", rel_error), ranks, options);
    return {shared_sampler(settings, ranks, options)->integrate(rel_error, ranks), settings.mc.seed,
            ranks.is_first()};
}
