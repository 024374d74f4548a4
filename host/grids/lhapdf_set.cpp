#include <sidis/error.hpp>
#include <sidis/sf_set/grid.hpp>

#include "host/grids/lhapdf.hpp"

namespace sidis::sf {

struct LhapdfSet::State {
    std::vector<kernels::Buffer<double>> buffers;
    kernels::FlavourTable view{};

    Range range(int dim) const { return {view.table.axes[dim].lo, view.table.axes[dim].hi}; }
};

LhapdfSet::LhapdfSet(std::string const& set, int member) {
    auto state = std::make_shared<State>();
    state->view = host::read_lhapdf(set, member).upload(kernels::host_memory(), state->buffers);
    state_ = std::move(state);
}

Range LhapdfSet::x_range() const { return state_->range(0); }
Range LhapdfSet::Q_sq_range() const { return state_->range(1); }

Real LhapdfSet::operator()(int flavour, Real x, Real Q_sq) const {
    if (flavour < 0 || flavour >= kernels::flavour_count) {
        throw InputError("an LhapdfSet takes a Flavour, from 0 to 5, not " + std::to_string(flavour) + ".");
    }
    bool inside = true;
    return kernels::read_flavours(state_->view, x, Q_sq, inside)[flavour];
}

}  // namespace sidis::sf
