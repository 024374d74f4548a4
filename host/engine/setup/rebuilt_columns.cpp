#include "host/engine/setup/rebuilt_columns.hpp"

#include "host/engine/setup/event_layout.hpp"
#include "host/engine/setup/phase_space.hpp"

namespace sidis::host {

StoredPoints::StoredPoints(EventBatch const& batch)
    : x_(batch.reals("x")),
      y_(batch.reals("y")),
      z_(batch.reals("z")),
      ph_t_sq_(batch.reals("ph_t_sq")),
      phi_h_(batch.reals("phi_h")),
      phi_(batch.reals("phi")) {
    if (!batch.has("R")) return;
    tau_ = batch.reals("tau");
    phi_k_ = batch.reals("phi_k");
    R_ = batch.reals("R");
}

MomentumBuilder::MomentumBuilder(Settings const& settings) : setup_(make_setup(settings)) {}

void MomentumBuilder::complete(EventBatch& batch) {
    EventLayout const layout = momentum_layout();
    if (batch.has(layout.front().name) && batch.has(layout.back().name)) return;

    StoredPoints const points(batch);
    values_.resize(layout.size() * batch.size);
    for (std::size_t i = 0; i < batch.size; ++i) {
        kernels::LabMomenta<double> const lab = lab_momenta(setup_, points[i]);
        std::size_t column = 0;
        for (auto const& p : {lab.p, lab.k1, lab.q, lab.k2, lab.ph, lab.k}) {
            for (double const component : {p.energy, p.px, p.py, p.pz})
                values_[column++ * batch.size + i] = component;
        }
    }
    for (std::size_t column = 0; column < layout.size(); ++column) {
        if (batch.has(layout[column].name)) continue;
        batch.columns.push_back({layout[column].name, layout[column].unit,
                                 std::span<double const>(values_).subspan(column * batch.size, batch.size)});
    }
}

VariableBuilder::VariableBuilder(Settings const& settings)
    : setup_(make_setup(settings)), list_(stored_variables(settings)) {}

void VariableBuilder::replace(EventBatch& batch) {
    EventBatch const given = batch;
    std::erase_if(batch.columns, [](Column const& column) { return is_stored_variable(column.name); });
    StoredPoints const points(given);
    values_.resize(batch.size * list_.count);
    for (int i = 0; i < list_.count; ++i) {
        Variable const& variable = variable_of(list_.variables[i].id);
        std::span<double> const values = std::span(values_).subspan(batch.size * i, batch.size);
        bool const stored = given.has(variable.name);  // and then more accurate, in single precision
        for (std::size_t event = 0; event < batch.size && !stored; ++event) {
            kernels::StoredPoint<double> const point = points[event];
            values[event] =
                kernels::Observer<double>(setup_, point, variable.depends()).value_of(list_.variables[i]);
        }
        batch.columns.push_back({std::string(variable.name), std::string(variable.stored_unit()),
                                 stored ? given.reals(variable.name) : std::span<double const>(values)});
    }
}

}  // namespace sidis::host
