#include "host/tasks/asymmetry/hidden_azimuths.hpp"

#include <fmt/format.h>

#include "host/base/text/text_file.hpp"
#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/polarisations.hpp"
#include "kernels/sampling/cuts.hpp"

namespace sidis::host {

bool AzimuthalLimit::hides_phi_h() const {
    return (variable.depends() & (kernels::on_phi_h | kernels::on_phi_h_in_collider)) != 0;
}

std::vector<AzimuthalLimit> azimuthal_limits(Settings const& settings, std::vector<asym::Axis> const& axes) {
    using namespace kernels;
    unsigned const azimuths =
        on_phi_h | on_phi | (settings.beams.target_energy ? on_phi_h_in_collider : on_lepton);
    std::vector<AzimuthalLimit> limits;
    for (Variable const& variable : variable_table()) {
        auto const& cut = settings.cuts[variable.id];
        if (cut && (variable.depends() & azimuths) != 0 &&
            !(variable.kind == VariableKind::azimuth && is_whole_turn(*cut)))
            limits.push_back({variable, false});
    }
    for (asym::Axis const& axis : axes) {
        if ((variable_of(axis).depends() & azimuths) != 0) limits.push_back({variable_of(axis), true});
    }
    return limits;
}

std::string names_of(std::vector<AzimuthalLimit> const& limits) {
    std::string names;
    for (auto const& [variable, is_axis] : limits)
        append_listed(names, is_axis ? "--bin " + std::string(variable.name) : variable.cut_key());
    return names;
}

std::string what_no_fit_undoes(Settings const& settings, std::vector<asym::Axis> const& axes) {
    for (AzimuthalLimit const& limit : azimuthal_limits(settings, axes)) {
        if (limit.is_axis && limit.variable.id == kernels::var_phi_h)
            return "bins in phi_h leave no range of it to fit";
        // The weights of the Projector undo a plain cut on phi, and no more.
        bool const undone = !limit.is_axis && limit.variable.base_id == kernels::var_phi;
        if (limit.hides_phi() && !undone && Polarisations(settings.beams).transverse != 0)
            return fmt::format("the fit cannot undo what {} hides of the azimuth of a transverse spin",
                               names_of({limit}));
    }
    return {};
}

}  // namespace sidis::host
