#include "host/models/prokudin/evolved_grids.hpp"

#include <algorithm>

#include "host/models/prokudin/shapes.hpp"

namespace sidis::host {
namespace {

std::array<GridAxis, 2> evolved_axes(sf::Range const& fraction) {
    return {GridAxis::even(kernels::Scale::logit, fraction.lo, fraction.hi, 160),
            GridAxis::even(kernels::Scale::log_log, EVOLVED_DOMAIN.Q_sq.lo, EVOLVED_DOMAIN.Q_sq.hi, 40)};
}

FlavourGrid evolve_on(Fit const& fit, std::array<GridAxis, 2> const& axes) {
    return make_flavour_grid(axes, evolve(fit, axes[0].nodes(), axes[1].nodes()).value);
}

kernels::Row<double> conjugate_row(kernels::Row<double> row) {
    std::rotate(row.value, row.value + kernels::quark_ubar, row.value + kernels::flavour_count);
    return row;
}

}  // namespace

FlavourGrid evolved_f1() { return evolve_on(F1_FIT, evolved_axes(EVOLVED_DOMAIN.x)); }

SpinGrids evolved_spin(kernels::PartonShapes const& shapes) {
    auto const axes = evolved_axes(EVOLVED_DOMAIN.x);
    Evolved const g1 = evolve(G1_FIT, axes[0].nodes(), axes[1].nodes());
    return {make_flavour_grid(axes, g1.value), make_flavour_grid(axes, g1.integral),
            evolve_on(SOFFER_FIT, axes),
            make_flavour_grid(axes, evolve_h1L(shapes, axes[0].nodes(), axes[1].nodes()))};
}

FlavourGrid evolved_D1(part::Hadron hadron) {
    return evolve_on(is_pion(hadron) ? PION_FIT : KAON_FIT, evolved_axes(EVOLVED_DOMAIN.z));
}

FlavourGrid charge_conjugate(FlavourGrid grid) {
    for (kernels::Row<double>& row : grid.table.stored_rows()) row = conjugate_row(row);
    return grid;
}

HostTable<2> fuse_partons(kernels::PartonShapes const& shapes, FlavourGrid const& f1,
                          std::optional<SpinGrids> const& spin) {
    HostTable<2> table({f1.table.axis(0), f1.table.axis(1)}, spin ? kernels::parton_planes : 1);
    for (std::size_t i = 0; i < table.axis(0).size(); ++i) {
        double const x = table.axis(0).nodes()[i];
        for (std::size_t j = 0; j < table.axis(1).size(); ++j) {
            kernels::Collinear<double> c{};
            c.f1 = f1.table.row({i, j});
            kernels::derive_boer_mulders(shapes, x, c);
            table.row({i, j}, kernels::f1_plane) = c.f1;
            if (!spin) continue;
            c.g1 = spin->g1.table.row({i, j});
            kernels::derive_transverse(shapes, x, spin->soffer.table.row({i, j}), spin->h1L.table.row({i, j}),
                                       c);
            table.row({i, j}, kernels::transverse_plane) = c.transverse;
            table.row({i, j}, kernels::g1_plane) = c.g1;
            table.row({i, j}, kernels::gT_plane) = spin->gT.table.row({i, j});
        }
    }
    table.fit_splines();
    return table;
}

HostTable<2> fuse_fragmentation(sf::set::ProkudinParameters const& parameters, part::Hadron hadron,
                                FlavourGrid const& positive_D1) {
    HostTable<2> const& source = positive_D1.table;
    HostTable<2> table({source.axis(0), source.axis(1)});
    auto const parts = charged_parts(hadron);
    for (part::Hadron const charged : parts) {
        kernels::Fragmentation const shapes = collins_shapes(parameters, charged);
        for (std::size_t n = 0; n < table.node_count(); ++n) {
            auto const node = table.node(n);
            kernels::Row<double> D1 = source.row(node);
            if (part::charge(charged) < 0) D1 = conjugate_row(D1);
            kernels::derive_collins(shapes.collins, source.axis(0).nodes()[node[0]], D1);
            for (int q = 0; q < kernels::row_width; ++q) {
                table.row(node)[q] += D1[q] / static_cast<double>(parts.size());
            }
        }
    }
    table.fit_splines();
    return table;
}

}  // namespace sidis::host
