#include <sidis/sf_set/tmd.hpp>

#include "host/models/sf/angular_integrals.hpp"
#include "host/models/sf/slice.hpp"

namespace sidis::sf {
namespace {

/// Every member for each flavour, with the flavour running fastest.
template <class Members, class Call>
host::RadialSamples sample_members(host::RadialGrid const& grid, Members const& members, std::size_t flavours,
                                   Call const& call) {
    return {grid, members.size() * flavours, [&](Real momentum_sq, std::span<Real> values) {
                auto next = values.begin();
                for (auto const member : members) {
                    for (std::size_t q = 0; q < flavours; ++q)
                        *next++ = call(member, static_cast<int>(q), momentum_sq);
                }
            }};
}

}  // namespace

Values TmdSfSet::values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const {
    return host::slice_of_one_point(*this, h, x, z, Q_sq, ph_t_sq);
}

void TmdSfSet::slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const {
    namespace tmd = host::tmd;
    host::SliceResults const results(slice, out);
    Domain const limits = domain();
    if (!limits.Q_sq.contains(slice.Q_sq)) return;
    TmdSet const& set = tmds();
    std::size_t const flavours = set.charges.size();
    // FFs are interpolated, which needs finer panels than integrating does.
    host::RadialGrid const k_grid(0.25), p_grid(0.09);

    std::vector<std::pair<std::size_t, host::RadialSamples>> partons_at_x;
    std::vector<double> k_envelope(k_grid.panels());
    for (std::size_t const i : host::places_inside(slice.x, limits.x)) {
        auto const call = [&](auto member, int q, Real k_sq) {
            return (set.*member)(q, slice.x[i], slice.Q_sq, k_sq);
        };
        partons_at_x.emplace_back(i, sample_members(k_grid, tmd::TMD_MEMBERS<TmdSet>, flavours, call));
        std::ranges::transform(partons_at_x.back().second.envelope(), k_envelope, k_envelope.begin(),
                               std::ranges::max);
    }
    for (std::size_t const j : host::places_inside(slice.z, limits.z)) {
        Real const z = slice.z[j], mh = part::mass(h);
        auto const call = [&](auto member, int q, Real p_sq) {
            return (set.*member)(h, q, z, slice.Q_sq, p_sq);
        };
        host::AngularIntegrals integrals(k_grid, k_envelope, p_grid,
                                         sample_members(p_grid, tmd::FF_MEMBERS<TmdSet>, flavours, call), z,
                                         mh);
        for (std::size_t const k : host::places_inside(slice.ph_t_sq, limits.ph_t_sq)) {
            integrals.set_momentum(std::sqrt(slice.ph_t_sq[k]));
            for (auto const& partons : partons_at_x) {
                auto const flavour_sum = [&](tmd::Weight w, tmd::Tmd f, tmd::Ff D) {
                    Real sum = 0;
                    for (std::size_t q = 0; q < flavours; ++q) {
                        sum += set.charges[q] * set.charges[q] *
                               integrals.convolve(w, partons.second[f * flavours + q], D * flavours + q);
                    }
                    return sum;
                };
                results.at(partons.first, j, k) =
                    tmd::structure_functions(flavour_sum, slice.x[partons.first], z, slice.Q_sq, mh);
            }
        }
    }
}

}  // namespace sidis::sf
