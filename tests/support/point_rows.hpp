#pragma once

#include <array>
#include <vector>

#include <sidis/batch.hpp>

#include "tests/support/reference_table.hpp"

namespace sidis::test {

/// x, y, z, ph_t_sq, phi_h and phi of each point.
using Rows = std::vector<std::array<double, 6>>;

inline Rows rows_of(ReferenceTable const& table) {
    Rows rows;
    for (std::size_t row = 0; row < table.rows(); ++row) {
        auto const n = [&](char const* column) { return table.number(column, row); };
        rows.push_back({n("x"), n("y"), n("z"), n("ph_t_sq"), n("phi_h"), n("phi")});
    }
    return rows;
}

/// The same points, as a batch takes them.
class PointColumns {
public:
    explicit PointColumns(Rows const& rows) {
        for (auto const& row : rows) {
            for (std::size_t i = 0; i < row.size(); ++i) of_[i].push_back(row[i]);
        }
    }

    batch::Points view() const { return {of_[0], of_[1], of_[2], of_[3], of_[4], of_[5]}; }

private:
    std::array<std::vector<double>, 6> of_;
};

/// pi+ from unpolarised electrons and protons, with the built-in model.
inline Card plain_card(char const* beam_energy) {
    Card card;
    card.set("phys.sf_set", "prokudin")
        .set("phys.rc_method", "exact")
        .set("phys.mass_threshold", "1.073249081");
    card.set("setup.beam", "e").set("setup.target", "p").set("setup.hadron", "pi+");
    return card.set("setup.beam_energy", beam_energy)
        .set("setup.beam_pol", "0")
        .set("setup.target_pol", "0 0 0");
}

}  // namespace sidis::test
