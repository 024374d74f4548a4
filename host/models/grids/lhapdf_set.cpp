#include <algorithm>
#include <optional>

#include <sidis/error.hpp>
#include <sidis/sf_set/grid.hpp>

#include "host/models/grids/lhapdf_extrapolation.hpp"
#include "host/models/grids/lhapdf_table.hpp"

namespace sidis::sf {

struct LhapdfSet::State {
    std::vector<kernels::Buffer<double>> buffers;
    kernels::FlavourTable view{};
    std::optional<host::LhapdfExtrapolation> beyond;

    Range range(int dim) const { return {view.table.axes[dim].lo, view.table.axes[dim].hi}; }
};

LhapdfSet::LhapdfSet(std::string const& set, int member) : LhapdfSet(set, member, LhapdfRules::follow) {}

LhapdfSet::LhapdfSet(std::string const& set, int member, LhapdfRules rules) {
    host::LhapdfMember const read = host::read_lhapdf(set, member, rules);
    auto state = std::make_shared<State>();
    state->view = host::lhapdf_table(read).upload(kernels::host_memory(), state->buffers);
    if (rules == LhapdfRules::follow) state->beyond.emplace(read);
    state_ = std::move(state);
}

Range LhapdfSet::x_range() const { return state_->range(0); }
Range LhapdfSet::Q_sq_range() const { return state_->range(1); }

bool LhapdfSet::defined_at(Real x, Real Q_sq) const {
    auto const& beyond = state_->beyond;
    return beyond ? beyond->reaches(x, Q_sq) : x_range().contains(x) && Q_sq_range().contains(Q_sq);
}

Real LhapdfSet::operator()(int flavour, Real x, Real Q_sq) const {
    if (flavour < 0 || flavour >= kernels::flavour_count) {
        throw InputError("an LhapdfSet takes a Flavour, from 0 to 5, not " + std::to_string(flavour) + ".");
    }
    bool inside = true;
    Real const interpolated = kernels::read_flavours(state_->view, x, Q_sq, inside)[flavour];
    auto const& beyond = state_->beyond;
    if (inside || !beyond || !beyond->reaches(x, Q_sq)) return interpolated;
    Real const xf = (*beyond)(x, Q_sq)[flavour];
    return (state_->view.force_positive ? std::max(xf, 0.0) : xf) / x;
}

}  // namespace sidis::sf
