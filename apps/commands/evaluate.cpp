#include <fmt/format.h>

#include <sidis/batch.hpp>

#include "commands/commands.hpp"
#include "point_sheet.hpp"

namespace sidis::app::commands {
namespace {

batch::Points input_points(PointSheet& sheet) {
    batch::Points points{sheet.input("x"),       sheet.input("y"),     sheet.input("z"),
                         sheet.input("ph_t_sq"), sheet.input("phi_h"), sheet.input("phi")};
    if (sheet.has("tau")) {
        points.tau = sheet.input("tau");
        points.phi_k = sheet.input("phi_k");
    }
    if (sheet.has("R")) points.R = sheet.input("R");
    return points;
}

/// The columns of the sheet that get results.
struct ResultColumns {
    batch::CrossSectionColumns at_point;
    batch::PhotonIntegralColumns integrals;

    /// They are asked for in the order in which they are printed.
    ResultColumns(PointSheet& sheet, bool integrated, bool exclusive)
        : at_point{sheet.result("born"), sheet.result("amm"), sheet.result("nrad")} {
        if (sheet.has("R")) {
            at_point.rad = sheet.result("rad");
            at_point.rad_f = sheet.result("rad_f");
        }
        if (integrated) {
            integrals = {sheet.result("rad_integ"), sheet.result("rad_integ_err"),
                         sheet.result("rad_f_integ"), sheet.result("rad_f_integ_err"),
                         sheet.result("rc_factor")};
        }
        if (exclusive && sheet.has("tau")) at_point.excl = sheet.result("excl");
        if (exclusive && integrated) {
            integrals.excl_integ = sheet.result("excl_integ");
            integrals.excl_integ_err = sheet.result("excl_integ_err");
        }
        if (integrated) integrals.tail_outside = sheet.result("tail_outside");
    }
};

void warn_of_flags(PointSheet const& sheet, double rel_error) {
    sheet.warn_of_domain();
    sheet.warn(FLAG_NEGATIVE, "a cross section is negative, so there is no ratio",
               "The model or the correction fails at such points; leave them out.");
    sheet.warn(FLAG_TAIL_OUTSIDE_MODEL,
               "radiation reaches outside the model, so the radiative cross section is too low",
               "Use a set with a wider domain, and phys.continuation on.");
    sheet.warn(FLAG_UNCONVERGED, fmt::format("the photon integrals miss a relative error of {:g}", rel_error),
               "Go by their own errors.");
}

ExitStatus run_evaluate(Context& context) {
    batch::PhotonIntegration method;
    if (auto const text = context.arguments.text("--rel-error"))
        method.rel_error = to_number("--rel-error", *text, 1e-8, 1);
    Card const card = context.card();
    PointSheet sheet(context, card, PointUse::cross_sections);
    batch::Evaluator evaluator(card, context.options);

    batch::Points const points = input_points(sheet);
    bool const integrated = context.arguments.has("--integrate-photon");
    ResultColumns out(sheet, integrated, evaluator.has_exclusive_tail());
    std::vector<double> flags(sheet.rows());
    out.at_point.flags = out.integrals.flags = flags;
    evaluator.cross_sections(points, out.at_point);
    sheet.add_flags(flags);
    if (integrated) {
        evaluator.integrate_photon(points, out.integrals, method);
        sheet.add_flags(flags);
    }
    warn_of_flags(sheet, method.rel_error);
    // An earlier run's results must not pass for those of this one.
    std::vector<std::string> reserved = {"rad",         "rad_f",           "rad_integ", "rad_integ_err",
                                         "rad_f_integ", "rad_f_integ_err", "rc_factor", "tail_outside"};
    if (evaluator.has_exclusive_tail())
        reserved.insert(reserved.end(), {"excl", "excl_integ", "excl_integ_err"});
    sheet.print(reserved);
    return success;
}

}  // namespace

Command evaluate() {
    return {"evaluate",
            "Cross sections at points, as CSV",
            {{"CARD", "", "The card; its cuts are ignored", Parameter::required},
             {"POINTS", "",
              "CSV of x, y or Q2, z, ph_t_sq or pT, phi_h, and perhaps phi, tau, phi_k, R; - is stdin",
              Parameter::required},
             {"--integrate-photon", "", "Add the photon integrals and the correction factor"},
             {"--rel-error", "E", "Relative error of those integrals"}},
            run_evaluate};
}

}  // namespace sidis::app::commands
