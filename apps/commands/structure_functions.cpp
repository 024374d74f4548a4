#include <sidis/batch.hpp>

#include "commands/commands.hpp"
#include "point_sheet.hpp"

namespace sidis::app::commands {
namespace {

ExitStatus run_structure_functions(Context& context) {
    Card const card = context.card();
    PointSheet sheet(context, {"x", "z", "Q_sq", "ph_t_sq"});
    batch::SfEvaluator evaluator(card, context.options);

    batch::SfPoints const points{sheet.input("x"), sheet.input("z"), sheet.input("Q_sq"),
                                 sheet.input("ph_t_sq")};
    std::array<batch::Out, sf::COUNT> out;
    for (std::size_t i = 0; i < sf::COUNT; ++i) out[i] = sheet.result(std::string(sf::NAMES[i]));
    sheet.warn(evaluator.structure_functions(points, out));
    sheet.print();
    return success;
}

}  // namespace

Command structure_functions() {
    return {"structure-functions",
            "The 18 structure functions at points, as CSV",
            {{"CARD", "", "The card", Parameter::required},
             {"POINTS", "", "CSV of x, z, Q_sq, ph_t_sq; - is stdin", Parameter::required}},
            run_structure_functions};
}

}  // namespace sidis::app::commands
