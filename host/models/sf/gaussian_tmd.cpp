#include <fmt/format.h>

#include <sidis/error.hpp>
#include <sidis/sf_set/gaussian_tmd.hpp>

#include "host/models/sf/slice.hpp"
#include "host/models/sf/twist_three.hpp"

namespace sidis::sf {
namespace {

/// Every member for each flavour, with the flavour running fastest.
template <class Members, class Call>
std::vector<Gaussian> collect_gaussians(Members const& members, std::size_t flavours, Call const& call) {
    std::vector<Gaussian> all;
    all.reserve(members.size() * flavours);
    for (auto const member : members) {
        for (std::size_t q = 0; q < flavours; ++q) {
            Gaussian const& last = all.emplace_back(call(member, static_cast<int>(q)));
            if (last.integral == 0 || last.width > 0) continue;
            throw InputError(
                fmt::format("a Gaussian of flavour {} has the integral {} but the width {}. "
                            "Give it a positive width.",
                            q, last.integral, last.width));
        }
    }
    return all;
}

}  // namespace

Values GaussianTmdSfSet::values(part::Hadron h, Real x, Real z, Real Q_sq, Real ph_t_sq) const {
    return host::slice_of_one_point(*this, h, x, z, Q_sq, ph_t_sq);
}

void GaussianTmdSfSet::slice_values(part::Hadron h, Slice const& slice, std::span<Values> out) const {
    namespace tmd = host::tmd;
    host::SliceResults const results(slice, out);
    Domain const limits = domain();
    if (!limits.Q_sq.contains(slice.Q_sq)) return;
    GaussianTmdSet const& set = tmds();
    std::size_t const flavours = set.charges.size();
    auto const ph_t_places = host::places_inside(slice.ph_t_sq, limits.ph_t_sq);

    std::vector<std::pair<std::size_t, std::vector<Gaussian>>> partons_at_x;
    for (std::size_t const i : host::places_inside(slice.x, limits.x)) {
        auto const call = [&](auto member, int q) { return (set.*member)(q, slice.x[i], slice.Q_sq); };
        partons_at_x.emplace_back(i, collect_gaussians(tmd::TMD_MEMBERS<GaussianTmdSet>, flavours, call));
    }
    for (std::size_t const j : host::places_inside(slice.z, limits.z)) {
        Real const z = slice.z[j], mh = part::mass(h);
        auto const call = [&](auto member, int q) { return (set.*member)(h, q, z, slice.Q_sq); };
        std::vector<Gaussian> const ffs = collect_gaussians(tmd::FF_MEMBERS<GaussianTmdSet>, flavours, call);
        for (auto const& partons : partons_at_x) {
            for (std::size_t const k : ph_t_places) {
                auto const flavour_sum = [&, P = std::sqrt(slice.ph_t_sq[k])](tmd::Weight w, tmd::Tmd f,
                                                                              tmd::Ff D) {
                    Real sum = 0;
                    for (std::size_t q = 0; q < flavours; ++q) {
                        Gaussian const &parton = partons.second[f * flavours + q],
                                       &ff = ffs[D * flavours + q];
                        Real const size = set.charges[q] * set.charges[q] * parton.integral * ff.integral;
                        if (size != 0)
                            sum += size * tmd::gaussian_convolution(w, parton.width, ff.width, z, P, mh);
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
