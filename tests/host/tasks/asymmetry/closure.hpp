#pragma once

#include <cmath>
#include <map>
#include <string>
#include <vector>

#include <sidis/generator.hpp>

#include "host/tasks/asymmetry/extract.hpp"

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
        // Small batches, since each run ends long before the usual ones would.
        Generator generator(card, {.batch_size = 2048});
        std::map<std::string, Pulls> all;
        for (std::uint32_t run = 0; run < runs; ++run) {
            Recording const sample(generator, events, run);
            asym::Table const fit = host::fit_events(settings, {}, [&](auto const& consume) {
                consume(sample.batch);
                return sample.statistics;
            });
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
    /// A run's events as one batch, so that both passes of the fit need them generated only once.
    struct Recording {
        std::map<std::string, std::vector<double>> reals;
        std::map<std::string, std::vector<std::int32_t>> integers;
        RunStatistics statistics;
        EventBatch batch;

        Recording(Generator& generator, std::uint64_t events, std::uint32_t stream) : batch{events} {
            auto const append = [](auto& all, auto more) { all.insert(all.end(), more.begin(), more.end()); };
            auto const keep = [&](EventBatch const& next) {
                for (Column const& column : next.columns) {
                    if (column.values.index() == 0) {
                        append(reals[column.name], next.reals(column.name));
                    } else {
                        append(integers[column.name], next.integers(column.name));
                    }
                }
            };
            statistics = generator.generate(events, keep, stream);
            for (auto const& [name, values] : reals) batch.columns.push_back({name, "", std::span(values)});
            for (auto const& [name, values] : integers)
                batch.columns.push_back({name, "", std::span(values)});
        }
    };

    static Estimate level(asym::Table const& table, asym::Modulation const& modulation) {
        asym::Moment const& moment = table.moment(0, modulation.name);
        return (table.has_rc ? moment.rc : moment.born).value_or(Estimate{NAN, NAN});
    }

    Card card_;
    asym::Table direct_;
};

}  // namespace sidis::test
