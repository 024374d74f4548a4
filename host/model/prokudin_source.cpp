#include <sidis/error.hpp>

#include "host/model/source.hpp"
#include "host/prokudin/evolved_grids.hpp"
#include "host/prokudin/nucleons.hpp"
#include "host/prokudin/shapes.hpp"

namespace sidis::host {

ModelSource prokudin_source(Settings const& settings, kernels::Polarised polarised,
                            RunOptions const& options) {
    part::Hadron const hadron = settings.beams.hadron;
    auto const& parameters = settings.model.parameters;
    if (hadron == part::Hadron::K_0) throw InputError("prokudin has pi+, pi-, pi0, K+ and K- only.");
    if (!settings.model.sf_data.empty() || settings.physics.legacy_tables || settings.model.pdf ||
        !settings.model.fragmentation.empty()) {
        throw InputError("Grid files and legacy tables are not supported yet.");
    }
    if (!is_pion(hadron)) options.note("prokudin has no Collins function for kaons, so its terms are zero.");

    kernels::ModelView view{};
    view.kind = kernels::ModelKind::gaussian;
    view.widths = gaussian_widths(parameters);
    view.collinear.fused = true;
    set_nucleons(view, settings.beams.target, settings.model.selected);
    kernels::PartonShapes const shapes = parton_shapes(parameters);
    std::optional<SpinGrids> spin;
    if (polarised.target) spin = evolved_spin(shapes);
    auto const& [x, z, Q_sq, ph_t_sq] = EVOLVED_DOMAIN;
    return {{{x.lo, x.hi}, {z.lo, z.hi}, {Q_sq.lo, Q_sq.hi}, {ph_t_sq.lo, ph_t_sq.hi}},
            "prokudin",
            [view, parton = fuse_partons(shapes, evolved_f1(), spin),
             fragmentation = fuse_fragmentation(parameters, hadron, evolved_D1(hadron))](
                std::shared_ptr<kernels::Memory> const& memory, UploadedModel& model) {
                model.view = view;
                model.view.collinear.parton = parton.upload(memory, model.buffers);
                model.view.collinear.fragmentation = fragmentation.upload(memory, model.buffers);
            }};
}

}  // namespace sidis::host
