#pragma once

#include <vector>

#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"
#include "kernels/stages/variables.hpp"

// Columns that follow from those which every event file has.
namespace sidis::host {

/// The points of a batch's events. They have no photons if the batch lacks those columns.
class StoredPoints {
public:
    explicit StoredPoints(EventBatch const& batch);
    kernels::StoredPoint<double> operator[](std::size_t i) const {
        kernels::Variables<double> const v{x_[i], y_[i], z_[i], ph_t_sq_[i], phi_h_[i], phi_[i]};
        if (R_.empty()) return {v, 0, 0, 0};
        return {v, tau_[i], phi_k_[i], R_[i]};
    }

private:
    std::span<double const> x_, y_, z_, ph_t_sq_, phi_h_, phi_, tau_, phi_k_, R_;
};

class MomentumBuilder {
public:
    explicit MomentumBuilder(Settings const& settings);

    /// Adds the momentum columns, the photon's included, that `batch` lacks. They last until the next call.
    void complete(EventBatch& batch);

private:
    kernels::Setup setup_;
    std::vector<double> values_;
};

class VariableBuilder {
public:
    explicit VariableBuilder(Settings const& settings);

    /// Leaves `batch` with just the variables of `file.columns`, at its end. They last until the next call.
    void replace(EventBatch& batch);

private:
    kernels::Setup setup_;
    kernels::VariableList list_;
    std::vector<double> values_;
};

}  // namespace sidis::host
