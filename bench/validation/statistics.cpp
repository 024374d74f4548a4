// validate_statistics CARDS_FOLDER: the errors are honest, unweighting changes no distribution, and the
// sampler gets integrals right that are known by quadrature.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

#include <sidis/batch.hpp>
#include <sidis/generator.hpp>
#include <sidis/kinematics.hpp>

#include "host/models/grids/gauss_legendre.hpp"
#include "tests/support/comparison.hpp"
#include "tests/support/paths.hpp"

namespace sidis::validation {
namespace {

/// Generators of one card that share a grid.
class Family {
public:
    explicit Family(Card card) : card_(std::move(card)) {
        Generator(card_.set("mc.negative_weights", "keep")).save_grid(folder_ / "grid");
    }
    Generator member(int seed, bool unweight = true) const {
        Generator generator(
            Card(card_).set("mc.seed", std::to_string(seed)).set("mc.unweight", unweight ? "on" : "off"));
        generator.load_grid(folder_ / "grid");
        return generator;
    }

private:
    Card card_;
    test::ScratchFolder folder_;
};

bool report(bool passed, std::string const& text) {
    fmt::print("{:5} {}\n", passed ? "ok" : "FAULT", text);
    return passed;
}

bool report_pulls(std::string const& what, std::vector<double> const& pulls) {
    auto const n = static_cast<double>(pulls.size());
    double const mean = std::accumulate(pulls.begin(), pulls.end(), 0.0) / n;
    double const width =
        std::sqrt(std::inner_product(pulls.begin(), pulls.end(), pulls.begin(), 0.0) / n - mean * mean);
    // The value that they are measured from has an error of its own, of about a tenth of theirs.
    double const mean_error = std::hypot(1 / std::sqrt(n), 0.1), width_error = 1 / std::sqrt(2 * n);
    return report(std::abs(mean) < 3.5 * mean_error && std::abs(width - 1) < 3.5 * width_error,
                  fmt::format("pulls of {}: mean {:+.2f} +- {:.2f}, width {:.2f} +- {:.2f}", what, mean,
                              mean_error, width, width_error));
}

bool check_pulls(std::string const& name, Family const& family) {
    std::vector<double> integrated, radiative, generated;
    double const typical_error = [&] {
        Estimate const first = *family.member(1).integrate(1e-2).cross_sections.total;
        return first.error / first.value;
    }();
    CrossSections const truth = family.member(0).integrate(typical_error / 10).cross_sections;
    auto const pull = [](Estimate const& found, Estimate const& expected) {
        return (found.value - expected.value) / found.error;
    };
    for (int seed = 1; seed <= 200; ++seed) {
        Generator generator = family.member(seed);
        CrossSections const integral = generator.integrate(1e-2).cross_sections;
        integrated.push_back(pull(*integral.total, *truth.total));
        radiative.push_back(pull(*integral.rad, *truth.rad));
        generated.push_back(
            pull(*generator.generate(30000, [](EventBatch const&) {}).cross_sections().total, *truth.total));
    }
    std::array const passed{report_pulls(name + " integrate, total", integrated),
                            report_pulls(name + " integrate, rad", radiative),
                            report_pulls(name + " generate, total", generated)};
    return std::ranges::all_of(passed, std::identity());
}

/// Each variable as a position in [0, 1], on a scale that opens up its tails and peaks.
std::map<std::string, double> positions(EventBatch const& batch, std::size_t i, double S) {
    auto const at = [&](char const* name) { return batch.reals(name)[i]; };
    auto const decades = [](double value, double first, double count) {
        return (std::log10(std::abs(value) + 1e-300) - first) / count;
    };
    double const x = at("x"), y = at("y");
    std::map<std::string, double> all{{"x", decades(x, -2.5, 2.5)},
                                      {"y", y},
                                      {"z", at("z")},
                                      {"ph_t_sq", std::sqrt(at("ph_t_sq")) / 2.5},
                                      {"phi_h", 0.5 + at("phi_h") / (2 * PI)}};
    if (at("R") == 0) return all;
    double const tau = at("tau"), from_peak = tau < 0 ? tau / (-x * y) - 1 : tau * (1 - y) / (x * y) - 1;
    all.insert({{"R", decades(at("R") / S, -4, 4)},
                {"tau from its peak", decades(from_peak, -6, 8)},
                {"phi_k", decades(at("phi_k"), -6, 6.5)}});
    return all;
}

using Histograms = std::map<std::pair<std::string, std::string>, std::map<int, Estimate>>;

/// Every variable in 40 bins, and every pair in 8 x 8. Errors are left squared.
Histograms fill_histograms(Generator generator, double S) {
    Histograms histograms;
    RunStatistics const run = generator.generate(1000000, [&](EventBatch const& batch) {
        auto const weights = batch.reals("weight");
        for (std::size_t i = 0; i < batch.size; ++i) {
            auto const event = positions(batch, i, S);
            auto const bin = [](double position, int bins) {
                if (std::isnan(position)) throw std::runtime_error("an event has a variable that is NaN");
                return static_cast<int>(std::clamp(position * bins, 0.0, bins - 0.5));
            };
            for (auto a = event.begin(); a != event.end(); ++a) {
                for (auto b = a; b != event.end(); ++b) {
                    Estimate& sum =
                        histograms[{a->first, b->first}]
                                  [a == b ? bin(a->second, 40) : 8 * bin(a->second, 8) + bin(b->second, 8)];
                    sum = {sum.value + weights[i], sum.error + weights[i] * weights[i]};
                }
            }
        }
    });
    for (auto& histogram : histograms) {
        for (auto& [bin, sum] : histogram.second)
            sum = {sum.value / run.norm, sum.error / (run.norm * run.norm)};
    }
    return histograms;
}

bool check_histograms(std::string const& name, Family const& family, double S) {
    Histograms unweighted = fill_histograms(family.member(1), S);
    double chi_sq = 0;
    test::Largest worst;
    int bins = 0;
    for (auto const& [variables, weighted] : fill_histograms(family.member(2, false), S)) {
        for (auto const& [bin, expected] : weighted) {
            Estimate const found = unweighted[variables][bin];
            if (expected.value * expected.value < 25 * expected.error) continue;  // too few to be Gaussian
            double const pull = (found.value - expected.value) / std::sqrt(found.error + expected.error);
            chi_sq += pull * pull;
            worst.add(pull);
            ++bins;
        }
    }
    return report(std::abs(chi_sq / bins - 1) < 0.25 && worst.value() < 4.5,
                  fmt::format("{} unweighted against weighted: chi^2 {:.0f} for {} bins, largest pull {:.1f}",
                              name, chi_sq, bins, worst.value()));
}

/// The Born cross section of an unpolarised card, by nested Gauss-Legendre rules. The cuts on x, y and z must
/// be the only limits of those three.
double born_by_quadrature(Card const& card, kin::Limits x_cut, kin::Limits y_cut, kin::Limits z_cut) {
    part::Particles const particles(part::Nucleus::P, part::Lepton::MU, part::Hadron::PI_P,
                                    std::stod(*card.get("phys.mass_threshold")));
    double const S = 2 * MASS_P * std::stod(*card.get("setup.beam_energy"));
    auto const nodes = [rule = host::gauss_legendre(24)](kin::Limits limits, double shift) {
        std::vector<std::pair<double, double>> all;
        double const span = std::log((limits.hi + shift) / (limits.lo + shift));
        for (auto const& [at, weight] : rule) {
            double const shifted = (limits.lo + shift) * std::exp(at * span);
            all.emplace_back(shifted - shift, weight * span * shifted);
        }
        return all;
    };
    std::array<std::vector<double>, 6> columns;
    for (auto const& [x, wx] : nodes(x_cut, 0)) {
        for (auto const& [y, wy] : nodes(y_cut, 0)) {
            for (auto const& [z, wz] : nodes(z_cut, 0)) {
                for (auto const& [t, wt] : nodes(kin::ph_t_sq_limits(particles, S, x, y, z), 0.3)) {
                    // Two azimuths average cos phi_h and cos 2 phi_h to zero.
                    for (double const phi_h : {PI / 4, 3 * PI / 4}) {
                        std::array const row{x, y,     z,
                                             t, phi_h, wx * wy * wz * wt * 2 * PI * PI * GEV_M2_TO_NB};
                        for (std::size_t i = 0; i < row.size(); ++i) columns[i].push_back(row[i]);
                    }
                }
            }
        }
    }
    std::vector<double> born(columns[0].size());
    batch::Evaluator(card).cross_sections(
        {columns[0], columns[1], columns[2], columns[3], columns[4], columns[4]}, {born});
    return std::inner_product(born.begin(), born.end(), columns[5].begin(), 0.0);
}

bool check_known_integral(Card card, std::string const& set) {
    card.set("phys.sf_set", set)
        .set("phys.rc_method", "none")
        .set("setup.target_pol", "0 0 0")
        .set("mc.seed", "1");
    card.set("cut.x", "0.03 0.3").set("cut.y", "0.3 0.9").set("cut.z", "0.2 0.8").set("cut.Q_sq", "0 1000");
    double const known = born_by_quadrature(card, {0.03, 0.3}, {0.3, 0.9}, {0.2, 0.8});
    Estimate const found = *Generator(card).integrate(5e-5).cross_sections.born;
    return report(std::isfinite(found.error) && std::abs(found.value - known) < 4 * found.error,
                  fmt::format("Born total of {}: {:.7g} +- {:.2g} nb, by quadrature {:.7g}", set, found.value,
                              found.error, known));
}

}  // namespace
}  // namespace sidis::validation

int main(int argc, char** argv) try {
    using namespace sidis;
    std::filesystem::path const folder = argc > 1 ? argv[1] : "examples/cards";
    std::vector<bool> passed;
    for (char const* set : {"test", "toy", "prokudin"})
        passed.push_back(validation::check_known_integral(Card::load(folder / "compass.params"), set));
    for (std::string const name : {"paper", "clas12"}) {
        validation::Family const family(Card::load(folder / (name + ".params")));
        passed.push_back(validation::check_pulls(name, family));
        passed.push_back(validation::check_histograms(name, family, 2 * MASS_P * 10.6));
    }
    return std::ranges::count(passed, false) == 0 ? 0 : 1;
} catch (std::exception const& failure) {
    std::fprintf(stderr, "%s\n", failure.what());
    return 1;
}
