#include "tests/host/run/job.hpp"

#include <algorithm>
#include <cmath>

#include <sidis/constants.hpp>

namespace sidis::test {
namespace {

/// The integral of `f` over the cross section, in nb, from a file's events alone.
template <class Function>
Estimate integral_over_events(EventTable& events, double norm, Function const& f) {
    double sum = 0, sum_sq = 0;
    for (std::size_t i = 0; i < events["weight"].size(); ++i) {
        double const term = events["weight"][i] * f(events["x"][i], events["phi_h"][i]);
        sum += term;
        sum_sq += term * term;
    }
    return {sum / norm * GEV_M2_TO_NB, std::sqrt(sum_sq) / norm * GEV_M2_TO_NB};
}

void expect_compatible(Estimate const& a, Estimate const& b) {
    EXPECT_NEAR(a.value, b.value, 4 * std::hypot(a.error, b.error));
}

}  // namespace

void Job::expect_same_sample(std::string const& pooled, std::string const& single) const {
    EventTable a = read_events(folder / pooled), b = read_events(folder / single);
    FileSummary const about_a = inspect(folder / pooled), about_b = inspect(folder / single);
    ASSERT_FALSE(a["weight"].empty());
    EXPECT_EQ(a["x"].size(), b["x"].size());
    expect_compatible(about_a.cross_sections.total.value_or(Estimate{}),
                      about_b.cross_sections.total.value_or(Estimate{1, 0}));
    using Moment = double (*)(double x, double phi_h);
    for (Moment const f :
         std::initializer_list<Moment>{[](double, double) { return 1.0; }, [](double x, double) { return x; },
                                       [](double, double phi_h) { return std::cos(phi_h); }}) {
        expect_compatible(integral_over_events(a, about_a.statistics.norm, f),
                          integral_over_events(b, about_b.statistics.norm, f));
    }

    // The unweighting's own copies follow one another.
    std::vector<double>& phi = a["phi_h"];
    phi.erase(std::unique(phi.begin(), phi.end()), phi.end());
    std::ranges::sort(phi);
    EXPECT_EQ(std::ranges::adjacent_find(phi), phi.end());
}

}  // namespace sidis::test
