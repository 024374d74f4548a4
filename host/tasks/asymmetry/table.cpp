#include "host/tasks/asymmetry/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "host/base/card/doubts.hpp"
#include "host/base/text/text_file.hpp"
#include "host/tasks/asymmetry/bins.hpp"
#include "host/tasks/asymmetry/polarisations.hpp"

namespace sidis::host {

void warn_and_note(asym::Table& table, std::string const& text) {
    table.warnings.push_back(text);
    table.notes.push_back(text);
}

asym::Table start_table(Settings const& settings, std::vector<asym::Axis> const& axes) {
    Polarisations const polarisations(settings.beams);
    asym::Table table{.axes = axes, .bins = empty_bins(axes), .seed = settings.mc.seed};
    for (asym::Modulation const& modulation : asym::MODULATIONS) {
        if (double const needed = polarisations.needed_by(modulation); needed != 0) {
            table.modulations.push_back({modulation, needed});
        } else if (modulation.beam() == 'L' && polarisations.beam == 0) {
            table.left_out.push_back({modulation, "setup.beam_pol is 0"});
        } else {
            table.left_out.push_back({modulation, modulation.target() == 'T'
                                                      ? "setup.target_pol has no part across the beam"
                                                      : "setup.target_pol has no part along the beam"});
        }
    }
    if (polarisations.transverse != 0 && polarisations.longitudinal != 0) {
        warn_and_note(
            table,
            "The target's spin is neither along nor across the beam. L and T moments are each divided by "
            "their own part of it, and each holds some of the other.");
    }
    for (asym::Axis const& axis : axes) {
        if (std::string const doubt = doubt_about_use(variable_of(axis), settings.beams); !doubt.empty())
            warn_and_note(table, fmt::format("--bin {}: {}", axis.variable, doubt));
        if (variable_of(axis).is_of_photon() && settings.mc.nrad_enabled)
            warn_and_note(table,
                          fmt::format("--bin {}: non-radiative events have no photon, and are in no bin.",
                                      axis.variable));
    }
    bool const corrected = settings.physics.rc_method != RcMethod::none;
    if (corrected && !(settings.mc.nrad_enabled && settings.mc.rad_enabled)) {
        std::string types = settings.mc.rad_enabled    ? "radiative"
                            : settings.mc.nrad_enabled ? "non-radiative"
                                                       : "";
        if (settings.mc.excl_enabled) append_listed(types, "exclusive", " and ");
        warn_and_note(
            table, fmt::format("rc holds only the {} events, since the card turns the others off.", types));
    }
    return table;
}

void note_empty_bins(asym::Table& table, std::string_view cause) {
    auto const empty = std::ranges::count_if(table.bins, [](asym::Bin const& bin) {
        return (bin.flags & FLAG_NEGATIVE) == 0 && !bin.moments.empty() && !bin.moments[0].born &&
               !bin.moments[0].rc;
    });
    if (empty > 0)
        table.notes.push_back(
            fmt::format("No moments in {} of {} bins: {}.", empty, table.bins.size(), cause));
}

}  // namespace sidis::host

namespace sidis::asym {

Moment const& Table::moment(std::size_t bin, std::string_view name) const {
    for (std::size_t i = 0; i < modulations.size(); ++i) {
        if (modulations[i].modulation.name == name) return bins.at(bin).moments[i];
    }
    throw std::out_of_range(fmt::format("the table has no moment {}", name));
}

}  // namespace sidis::asym
