// A plug-in with a small Gaussian, Wandzura-Wilczek-type model of u and d quarks. It is not a fit.
// In a card:
//   phys.sf_set     plugin
//   phys.sf_plugin  path/to/libgaussian_ww.so
#include <cmath>

#include <sidis/sf_set/gaussian_tmd.hpp>
#include <sidis/sf_set/plugin.hpp>

namespace {

using namespace sidis;

class ValenceTmds final : public sf::GaussianWwTmdSet {
public:
    explicit ValenceTmds(part::Nucleus nucleon) : GaussianWwTmdSet(nucleon, {2.0 / 3, -1.0 / 3}) {}

    sf::Domain domain() const override { return {.x = {0.01, 0.9}, .z = {0.1, 0.9}, .Q_sq = {1, 100}}; }

    sf::Gaussian f1(int q, Real x, Real) const override { return {density(q, x), 0.25}; }
    sf::Gaussian g1(int q, Real x, Real) const override { return {polarised(q, x), 0.19}; }
    sf::Gaussian h1(int q, Real x, Real) const override { return {0.6 * polarised(q, x), 0.25}; }
    sf::Gaussian f1Tperp(int q, Real x, Real) const override { return {-(1 - x) * polarised(q, x), 0.12}; }

    sf::Gaussian D1(part::Hadron h, int q, Real z, Real) const override {
        return {(1 + favour(h, q) * z) * std::pow(1 - z, 2) / (2 * z), 0.2};
    }
    sf::Gaussian H1perp(part::Hadron h, int q, Real z, Real Q_sq) const override {
        return {0.1 * favour(h, q) * z * z * D1(h, q, z, Q_sq).integral, 0.17};
    }

    sf::WwWidths derived_widths(int, Real, Real) const override { return {.hT = 0.25, .hTperp = 0.25}; }

private:
    /// The proton's u quark, or by isospin the neutron's d.
    bool is_majority(int q) const { return (q == sf::QUARK_U) == (target == part::Nucleus::P); }
    Real density(int q, Real x) const {
        return (is_majority(q) ? 2.2 : 1.2 * (1 - x)) * std::pow(1 - x, 3) / std::sqrt(x);
    }
    Real polarised(int q, Real x) const {
        return (is_majority(q) ? 0.9 : -0.6) * std::sqrt(x) * density(q, x);
    }
    /// 1 if the hadron has the quark's sign of charge, -1 if the other, and 0 if it is neutral.
    static Real favour(part::Hadron h, int q) { return part::charge(h) * (q == sf::QUARK_U ? 1 : -1); }
};

std::unique_ptr<sf::SfSet> make_valence_set(part::Nucleus nucleon) {
    return std::make_unique<sf::GaussianWwTmdSfSet>(std::make_shared<ValenceTmds>(nucleon));
}

}  // namespace

SIDIS_SF_PLUGIN(make_valence_set)
