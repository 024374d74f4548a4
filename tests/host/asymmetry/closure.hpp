#pragma once

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include <sidis/generator.hpp>

#include "host/asymmetry/extract.hpp"

namespace sidis::test {

/// The pulls of moments fitted to pseudo-data, against those integrated over all azimuths.
class Closure {
public:
    using Keys = std::vector<std::pair<std::string, std::string>>;

    struct Pulls {
        double count = 0, sum = 0, sum_sq = 0;
        double sum_errors = 0;

        double mean() const { return sum / count; }
        double width() const { return std::sqrt((sum_sq - sum * sum / count) / (count - 1)); }
    };

    Closure(Card card, std::uint64_t trials)
        : card_(std::move(card)), direct_(asym::integrate(card_, {}, trials)) {}

    asym::Table const& direct() const { return direct_; }

    /// By moment. Each run has its own random stream; `changes` sets the flips and the acceptance.
    std::map<std::string, Pulls> pulls(Keys const& changes, std::uint32_t runs, std::uint64_t events) const {
        Card card = card_;
        for (auto const& [key, value] : changes) card.set(key, value);
        host::Settings const settings = host::resolve(card, host::Task::sample);
        Generator generator(card);
        std::map<std::string, Pulls> all;
        for (std::uint32_t run = 0; run < runs; ++run) {
            asym::Table const fit = host::fit_events(
                settings, {}, [&](auto const& consume) { return generator.generate(events, consume, run); });
            for (auto const& given : fit.modulations) {
                Estimate const seen = level(fit, given.modulation), truth = level(direct_, given.modulation);
                double const pull = (seen.value - truth.value) / seen.error;
                Pulls& pulls = all[std::string(given.modulation.name)];
                pulls = {pulls.count + 1, pulls.sum + pull, pulls.sum_sq + pull * pull,
                         pulls.sum_errors + seen.error};
            }
        }
        return all;
    }

private:
    static Estimate level(asym::Table const& table, asym::Modulation const& modulation) {
        asym::Moment const& moment = table.moment(0, modulation.name);
        return (table.has_rc ? moment.rc : moment.born).value_or(Estimate{NAN, NAN});
    }

    Card card_;
    asym::Table direct_;
};

}  // namespace sidis::test
