#include "host/tasks/library/point.hpp"
#include "kernels/sampling/hadron_map.hpp"

namespace sidis::kin {
namespace {

Limits unless_empty(Real lo, Real hi) { return lo < hi ? Limits{lo, hi} : Limits{0, 0}; }
bool is_within(Limits const& limits, Real value) {
    return limits.lo < limits.hi && value >= limits.lo && value <= limits.hi;
}

/// The least W^2 - M^2.
Real least_excitation(kernels::Setup const& s) { return kernels::square(s.Mth + s.mh) - s.M * s.M; }

/// The generator's limits on the hadron, without any cut.
struct UncutHadron {
    kernels::Setup setup;
    kernels::LeptonSide<Real> lepton;
    kernels::Cuts cuts{};
    kernels::MapLimits limits{};

    UncutHadron(part::Particles const& particles, Real S, Real x, Real y)
        : setup(host::reaction_setup(particles, S)),
          lepton(kernels::lepton_side(setup, x * y * S, y * S, (1 - y) * S)) {
        cuts.bounds[kernels::var_z] = {0, 1};
        limits.least_mx = setup.Mth;
        limits.Eh = {setup.mh, kernels::unbounded};
    }
};

}  // namespace

Limits x_limits(part::Particles const& particles, Real S) {
    kernels::Setup const s = host::reaction_setup(particles, S);
    Real const D = least_excitation(s), a = s.lS + D * s.M * s.M, b = s.lS - D * S;
    Real const u = b + std::sqrt(b * b - 4 * a * D * s.m * s.m);
    return u > 0 ? unless_empty(2 * D * s.m * s.m / u, u / (2 * a)) : Limits{0, 0};
}

Limits y_limits(part::Particles const& particles, Real S, Real x) {
    if (!is_within(x_limits(particles, S), x)) return {0, 0};
    kernels::Setup const s = host::reaction_setup(particles, S);
    return unless_empty(least_excitation(s) / ((1 - x) * S),
                        x * s.lS / (S * (kernels::square(s.M * x) + S * x + s.m * s.m)));
}

Limits z_limits(part::Particles const& particles, Real S, Real x, Real y) {
    if (!is_within(y_limits(particles, S, x), y)) return {0, 0};
    UncutHadron const h(particles, S, x, y);
    kernels::Range<Real> const energy = hadron_energy_range(h.setup, h.cuts, h.limits, h.lepton);
    return unless_empty(energy.lo / h.lepton.nu, energy.hi / h.lepton.nu);
}

Limits ph_t_sq_limits(part::Particles const& particles, Real S, Real x, Real y, Real z) {
    if (!is_within(z_limits(particles, S, x, y), z)) return {0, 0};
    UncutHadron const h(particles, S, x, y);
    kernels::LeptonSide<Real> const& l = h.lepton;
    Real const Eh = z * l.nu;
    kernels::Range<Real> const range = kernels::transverse_range<Real>(
        h.setup, h.cuts, h.limits, {.z = z, .Eh = Eh, .p_sq = Eh * Eh - particles.mh * particles.mh},
        {l.nu, l.qv, l.Q_sq, l.W_sq, S, l.X, {0, 1}, nullptr});
    return unless_empty(range.lo, range.hi);
}

Limits tau_limits(Kinematics const& kin) {
    host::MeasuredPoint const point(kin);
    return {tau_min(point.kin.lepton), tau_max(point.setup, point.kin.lepton)};
}

Limits R_limits(Kinematics const& kin, Real tau, Real phi_k) {
    host::MeasuredPoint const point(kin);
    kernels::Setup const& s = point.setup;
    kernels::PhotonDirection<Real> const k = photon_direction(s, point.kin.lepton, tau, phi_k);
    return unless_empty(0, max_photon_energy(s, point.kin.hadron) * R_per_energy(s, point.kin.hadron, k));
}

}  // namespace sidis::kin
