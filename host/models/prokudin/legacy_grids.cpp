#include "host/models/prokudin/legacy_grids.hpp"

#include <algorithm>
#include <cmath>

#include "host/models/grids/ww_sidis.hpp"
#include "host/models/prokudin/shapes.hpp"

namespace sidis::host {
namespace {

FlavourGrid legacy_grid(Fit const& fit, WwFile file) {
    auto const axes = ww_axes(file);
    return make_flavour_grid(axes, evolve(fit, axes[0].nodes(), axes[1].nodes()).value,
                             EndSlope::zero_beyond);
}

template <class Factor>
void scale_rows(FlavourRows& rows, std::vector<double> const& x, Factor const& factor) {
    for (std::size_t i = 0; i < rows.size(); ++i) {
        for (kernels::Row<double>& row : rows[i]) {
            for (double& value : row.value) value *= factor(x[i]);
        }
    }
}

FlavourGrid legacy_grid_times_x(std::array<GridAxis, 2> const& axes, FlavourRows rows) {
    scale_rows(rows, axes[0].nodes(), [](double x) { return x; });
    FlavourGrid grid = make_flavour_grid(axes, rows, EndSlope::zero_beyond);
    grid.holds_x_times_value = true;
    return grid;
}

/// The z nodes of the DSS authors' grid, up to 0.93.
std::vector<double> dss_z_nodes() {
    std::vector<double> z;
    for (int i = 1; i <= 9; ++i) z.push_back(i / 100.0);
    z.push_back(0.095);
    for (int i = 4; i <= 16; ++i) z.push_back(i / 40.0);
    for (int i = 9; i <= 18; ++i) z.push_back(i / 20.0);
    z.push_back(0.93);
    return z;
}

/// The two nodes around a value, and their weights in an interpolation that is linear in the logarithm.
std::array<std::pair<std::size_t, double>, 2> log_linear_weights(std::vector<double> const& nodes,
                                                                 double at) {
    auto const above =
        static_cast<std::size_t>(std::upper_bound(nodes.begin() + 1, nodes.end() - 1, at) - nodes.begin());
    double const t = std::log(at / nodes[above - 1]) / std::log(nodes[above] / nodes[above - 1]);
    return {{{above - 1, 1 - t}, {above, t}}};
}

}  // namespace

SpinGrids legacy_spin(kernels::PartonShapes const& shapes) {
    auto const axes = ww_axes(WwFile::gT);
    auto const &x = axes[0].nodes(), &Q_sq = axes[1].nodes();
    return {legacy_grid(G1_FIT, WwFile::g1), legacy_grid_times_x(axes, evolve(G1_FIT, x, Q_sq).integral),
            legacy_grid(SOFFER_FIT, WwFile::soffer), legacy_grid_times_x(axes, evolve_h1L(shapes, x, Q_sq))};
}

FlavourGrid legacy_D1(part::Hadron hadron) {
    // The files were sampled from the DSS code, which interpolates linearly after dividing by this.
    auto const envelope = [](double z) { return std::pow(1 - z, 4) / std::sqrt(z); };
    std::vector<double> z = dss_z_nodes();
    std::vector<double> const Q_sq = {1, 1.25, 1.5, 2.5, 4, 6.4, 10, 15, 25, 40, 64, 100};
    FlavourRows coarse = evolve(is_pion(hadron) ? PION_FIT : KAON_FIT, z, Q_sq).value;
    scale_rows(coarse, z, [&](double at) { return 1 / envelope(at); });
    z.push_back(1);
    coarse.emplace_back(Q_sq.size());

    auto const axes = ww_axes(WwFile::D1_pi_plus);
    FlavourRows rows;
    for (double const fine_z : axes[0].nodes()) {
        auto& at_z = rows.emplace_back();
        for (double const fine_Q_sq : axes[1].nodes()) {
            kernels::Row<double>& row = at_z.emplace_back();
            for (auto const& [i, z_weight] : log_linear_weights(z, fine_z)) {
                for (auto const& [j, Q_weight] : log_linear_weights(Q_sq, fine_Q_sq)) {
                    for (int q = 0; q < kernels::flavour_count; ++q)
                        row[q] += z_weight * Q_weight * coarse[i][j][q];
                }
            }
        }
    }
    scale_rows(rows, axes[0].nodes(), envelope);
    return make_flavour_grid(axes, rows, EndSlope::zero_beyond);
}

}  // namespace sidis::host
