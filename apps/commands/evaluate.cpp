#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include <sidis/batch.hpp>
#include <sidis/constants.hpp>

#include "commands/commands.hpp"
#include "point_sheet.hpp"

namespace sidis::app::commands {
namespace {

bool has_photon(PointSheet const& sheet) { return sheet.has("tau") && sheet.has("phi_k") && sheet.has("R"); }

batch::Points input_points(PointSheet& sheet, Console& console) {
    batch::Points points{sheet.input("x"),       sheet.input("y"),     sheet.input("z"),
                         sheet.input("ph_t_sq"), sheet.input("phi_h"), sheet.input("phi")};
    if (has_photon(sheet)) {
        points.tau = sheet.input("tau");
        points.phi_k = sheet.input("phi_k");
        points.R = sheet.input("R");
    } else if (sheet.has("tau") || sheet.has("phi_k")) {
        console.warn(sheet.file() + ": rad and rad_f are left out, since they need all of tau, phi_k and R.");
    }
    auto const beyond_a_turn = [](batch::In angles) {
        return std::ranges::any_of(angles, [](double angle) { return std::abs(angle) > 2 * PI + 0.1; });
    };
    if (beyond_a_turn(points.phi_h) || beyond_a_turn(points.phi) || beyond_a_turn(points.phi_k)) {
        console.warn(sheet.file() + ": some angles are beyond 2 pi. They are read as radians, not degrees.");
    }
    return points;
}

ExitStatus run_evaluate(Context& context) {
    batch::PhotonIntegration method;
    if (auto const text = context.arguments.text("--rel-error"))
        method.rel_error = to_number("--rel-error", *text, 1e-8, 1);
    Card const card = context.card();
    PointSheet sheet(context, {"x", "y", "z", "ph_t_sq", "phi_h", "phi"}, {"tau", "phi_k", "R"});
    batch::Evaluator evaluator(card, context.options);

    batch::Points const points = input_points(sheet, context.console);
    batch::CrossSectionColumns out{sheet.result("born"), sheet.result("amm"), sheet.result("nrad")};
    if (has_photon(sheet)) {
        out.rad = sheet.result("rad");
        out.rad_f = sheet.result("rad_f");
    }
    sheet.warn(evaluator.cross_sections(points, out));

    if (context.arguments.has("--integrate-photon")) {
        batch::PhotonIntegralColumns const integrals{
            sheet.result("rad_integ"), sheet.result("rad_integ_err"), sheet.result("rad_f_integ"),
            sheet.result("rad_f_integ_err"), sheet.result("rc_factor")};
        if (std::size_t const missed = evaluator.integrate_photon(points, integrals, method).unconverged;
            missed > 0) {
            context.console.warn(
                fmt::format("{}: the photon integrals miss a relative error of {:g} at {} of the points.",
                            sheet.file(), method.rel_error, missed));
        }
    }
    sheet.print();
    return success;
}

}  // namespace

Command evaluate() {
    return {"evaluate",
            "Cross sections at points, as CSV",
            {{"CARD", "", "The card; its cuts are ignored", Parameter::required},
             {"POINTS", "", "CSV of x, y, z, ph_t_sq, phi_h, phi and perhaps tau, phi_k, R; - is stdin",
              Parameter::required},
             {"--integrate-photon", "", "Add the photon integrals and the correction factor"},
             {"--rel-error", "E", "Relative error of those integrals"}},
            run_evaluate};
}

}  // namespace sidis::app::commands
