#pragma once

#include <fmt/format.h>

#include <fstream>

#include <sidis/batch.hpp>

#include "tests/support/point_rows.hpp"
#include "tests/support/runs.hpp"

namespace sidis::test {

using Rule = batch::PhotonIntegration::Rule;

/// Every column of Evaluator::integrate_photon.
struct PhotonIntegrals {
    std::vector<double> hard, hard_error, soft, soft_error, factor, tail_outside, flags;
    batch::Counts counts;

    PhotonIntegrals(Card const& card, Rows const& rows, batch::PhotonIntegration const& method = {},
                    RunOptions const& options = on_cpu())
        : hard(rows.size()),
          hard_error(hard),
          soft(hard),
          soft_error(hard),
          factor(hard),
          tail_outside(hard),
          flags(hard),
          counts(batch::Evaluator(card, options)
                     .integrate_photon(PointColumns(rows).view(),
                                       {hard, hard_error, soft, soft_error, factor, tail_outside, flags},
                                       method)) {}
};

/// The nodes in x, z, Q_sq and ph_t_sq.
using TableNodes = std::array<std::vector<double>, 4>;

/// Writes the unpolarised functions of the card's model at the nodes, and returns a card that reads them.
inline Card with_own_table(Card card, TableNodes const& nodes, std::filesystem::path const& path) {
    std::array<std::vector<double>, 4> at;
    std::size_t const rows = nodes[0].size() * nodes[1].size() * nodes[2].size() * nodes[3].size();
    for (std::size_t row = 0; row < rows; ++row) {
        for (std::size_t axis = 0, rest = row; axis < 4; rest /= nodes[axis++].size())
            at[axis].push_back(nodes[axis][rest % nodes[axis].size()]);
    }
    std::vector<double> plain(rows), once(rows), twice(rows);
    batch::SfEvaluator(card, on_cpu())
        .structure_functions({at[0], at[1], at[2], at[3]}, {batch::Out(), plain, once, twice});
    std::ofstream file(path);
    file << "x,z,Q_sq,ph_t_sq,F_UUT,F_UU_cos_phih,F_UU_cos_2phih\n";
    for (std::size_t i = 0; i < rows; ++i) {
        file << fmt::format("{},{},{},{},{},{},{}\n", at[0][i], at[1][i], at[2][i], at[3][i], plain[i],
                            once[i], twice[i]);
    }
    return card.set("phys.sf_set", "table").set("phys.sf_table", path.string());
}

}  // namespace sidis::test
