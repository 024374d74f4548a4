#include "host/base/card/variables.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <sidis/constants.hpp>
#include <sidis/typed_input.hpp>
#include <sidis/variables.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

using enum kernels::Dependence;

constexpr Variable VARIABLES[] = {
#define VARIABLE(id, name, aliases, kind, depends, meaning, ...)                              \
    {kernels::var_##id,    name,   aliases, Variable::Kind::kind, meaning, kernels::var_##id, \
     Variable::Form::same, depends},
#define FORM(id, name, aliases, kind, form, base, meaning)                                   \
    {kernels::var_##id,   name, aliases, Variable::Kind::kind, meaning, kernels::var_##base, \
     Variable::Form::form},
#include "kernels/physics/variable_table.inc"
};

std::string in_small_letters(std::string_view name) {
    std::string small(name);
    std::ranges::transform(small, small.begin(), lower_case);
    return small;
}

std::map<std::string, Variable const*> variables_by_small_name() {
    std::map<std::string, Variable const*> index;
    for (Variable const& variable : VARIABLES) {
        index.emplace(in_small_letters(variable.name), &variable);
        for (std::string_view const alias : split_words(variable.aliases))
            index.emplace(in_small_letters(alias), &variable);
    }
    return index;
}

}  // namespace

Variable const& Variable::base() const { return variable_of(base_id); }

kernels::Bound Variable::to_base(kernels::Bound const& range) const {
    auto const signed_square = [](double root) { return root * std::abs(root); };
    auto const polar_angle = [](double eta) { return 2 * std::atan(std::exp(-eta)); };
    if (form == Form::root) return {signed_square(range.lo), signed_square(range.hi)};
    if (form == Form::pseudorapidity) return {polar_angle(range.hi), polar_angle(range.lo)};
    return range;
}

Quantity Variable::quantity() const {
    if (kind == Kind::polar || kind == Kind::azimuth) return Quantity::angle;
    if (kind == Kind::energy_sq || kind == Kind::signed_energy_sq) return Quantity::energy_sq;
    return kind == Kind::energy ? Quantity::energy : Quantity::number;
}

std::string_view Variable::stored_unit() const {
    if (quantity() == Quantity::angle) return "rad";
    return quantity() == Quantity::number ? "1" : typed_unit();
}

std::string_view Variable::typed_unit() const {
    if (quantity() == Quantity::angle) return "degrees";
    if (quantity() == Quantity::energy_sq) return "GeV^2";
    return quantity() == Quantity::energy ? "GeV" : "";
}

double Variable::from_typed(double value) const {
    return quantity() == Quantity::angle ? value / 180 * PI : value;
}

double Variable::to_typed(double value) const {
    return quantity() == Quantity::angle ? Unit{Quantity::angle, 180 / PI}.to_standard(value) : value;
}

bool Variable::can_be_negative() const {
    return kind == Kind::signed_number || kind == Kind::signed_energy_sq || kind == Kind::azimuth;
}

std::span<Variable const> variable_table() { return VARIABLES; }

Variable const* find_variable(std::string_view name) {
    static auto const index = variables_by_small_name();
    auto const found = index.find(in_small_letters(name));
    if (found == index.end()) return nullptr;
    Variable const* const exact = std::ranges::find(VARIABLES, name, &Variable::name);
    return exact != std::end(VARIABLES) ? exact : found->second;
}

std::string advice_on_variable(std::string_view name) {
    std::vector<std::string> names;
    for (Variable const& variable : VARIABLES) names.emplace_back(variable.name);
    Variable const* const in_lab = find_variable("lab." + std::string(name));
    return (in_lab != nullptr ? " Did you mean " + std::string(in_lab->name) + "?"
                              : did_you_mean(name, names)) +
           " `sidis-gpu help variables` lists them.";
}

std::string eta_key(Variable const& polar_angle) {
    auto const eta = std::ranges::find_if(VARIABLES, [&](Variable const& variable) {
        return variable.form == Variable::Form::pseudorapidity && variable.base_id == polar_angle.id;
    });
    return eta != std::end(VARIABLES) ? eta->cut_key() : "2 atan(exp(-eta))";
}

}  // namespace sidis::host

namespace sidis {
namespace {

VariableHelp help_of_variable(host::Variable const& variable) {
    auto const aliases = host::split_words(variable.aliases);
    return {std::string(variable.name),
            {aliases.begin(), aliases.end()},
            std::string(variable.typed_unit()),
            std::string(variable.stored_unit()),
            std::string(variable.meaning)};
}

}  // namespace

std::vector<VariableHelp> variables() {
    std::vector<VariableHelp> all;
    for (host::Variable const& variable : host::variable_table()) all.push_back(help_of_variable(variable));
    return all;
}

std::optional<VariableHelp> variable_named(std::string_view name) {
    host::Variable const* const variable = host::find_variable(name);
    return variable != nullptr ? std::optional(help_of_variable(*variable)) : std::nullopt;
}

}  // namespace sidis
