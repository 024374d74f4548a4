#include <algorithm>
#include <cmath>

#include <sidis/batch.hpp>

#include "commands/commands.hpp"
#include "point_sheet.hpp"

namespace sidis::app::commands {
namespace {

/// Outside the phase space all functions are NaN, and outside the model all are zero.
std::vector<double> flags_of_functions(std::array<batch::Out, sf::COUNT> const& functions,
                                       batch::Counts const& counts) {
    std::vector<double> flags(functions[0].size());
    for (std::size_t row = 0; row < flags.size(); ++row) {
        auto const is_zero = [row](batch::Out function) { return function[row] == 0; };
        if (std::isnan(functions[0][row])) flags[row] = FLAG_UNPHYSICAL;
        if (counts.outside_model > 0 && std::ranges::all_of(functions, is_zero))
            flags[row] = FLAG_OUTSIDE_MODEL;
    }
    return flags;
}

ExitStatus run_structure_functions(Context& context) {
    Card const card = context.card();
    PointSheet sheet(context, card, PointUse::structure_functions);
    batch::SfEvaluator evaluator(card, context.options);

    batch::SfPoints const points{sheet.input("x"), sheet.input("z"), sheet.input("Q_sq"),
                                 sheet.input("ph_t_sq")};
    std::array<batch::Out, sf::COUNT> out;
    for (std::size_t i = 0; i < sf::COUNT; ++i) out[i] = sheet.result(std::string(sf::NAMES[i]));
    sheet.add_flags(flags_of_functions(out, evaluator.structure_functions(points, out)));
    sheet.warn_of_domain();
    sheet.print();
    return success;
}

}  // namespace

Command structure_functions() {
    return {"structure-functions",
            "The 18 structure functions at points, as CSV",
            {{"CARD", "", "The card", Parameter::required},
             {"POINTS", "", "CSV of x, z, Q_sq or Q2, ph_t_sq or pT; - is stdin", Parameter::required}},
            run_structure_functions};
}

}  // namespace sidis::app::commands
