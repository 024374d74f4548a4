#include "host/base/card/variables.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

constexpr auto ROOT_OF = Variable::Form::root;
constexpr auto ETA_OF = Variable::Form::pseudorapidity;

constexpr Variable VARIABLES[] = {
    {"x", "xB x_B xBj x_Bj"},
    {"y", ""},
    {"z", "z_h zh"},
    {"Q_sq", "Q2 Q^2 Q\u00B2 Qsq", Quantity::energy_sq},
    {"Q", "", Quantity::energy, ROOT_OF, "Q_sq"},
    {"W_sq", "W2 W^2 W\u00B2 Wsq", Quantity::energy_sq},
    {"W", "", Quantity::energy, ROOT_OF, "W_sq"},
    {"ph_t_sq", "P_hT^2 P_hT2 PhT2 PhT^2 ph_t2 pT2 pT^2 pT\u00B2 pT_sq p_T2 p_T^2", Quantity::energy_sq},
    {"ph_t", "P_hT PhT pT p_T Ph_perp Phperp P_hperp", Quantity::energy, ROOT_OF, "ph_t_sq"},
    {"mx_sq", "Mx2 Mx^2 M_X2 M_X^2 MM2", Quantity::energy_sq},
    {"mx", "M_X MM missing_mass W_prime Wp", Quantity::energy, ROOT_OF, "mx_sq"},
    {"t", "", Quantity::energy_sq},
    {"R", "", Quantity::energy_sq},  // before r, so that it has the name in either letter case
    {"r", ""},
    {"qt_to_Q", "qT/Q qT_Q qT_over_Q"},
    {"x_F", "xF"},
    {"phi_h", "phih", Quantity::angle},
    {"phi", "lab.phi_k2 lab.phi_e", Quantity::angle},
    {"phi_S", "phiS", Quantity::angle},
    {"k_0_bar", "", Quantity::energy},
    {"tau", ""},
    {"phi_k", "phik", Quantity::angle},
    {"lab.mom_q", "lab.p_q", Quantity::energy},
    {"lab.mom_k2", "lab.p_k2 lab.mom_e lab.p_e lab.mom_l lab.mom_mu lab.mom_lepton", Quantity::energy},
    {"lab.mom_h", "lab.p_h lab.mom_pi lab.p_pi lab.mom_hadron", Quantity::energy},
    {"lab.mom_k", "lab.p_k lab.mom_gamma lab.mom_photon", Quantity::energy},
    {"lab.theta_q", "", Quantity::angle},
    {"lab.theta_k2", "lab.theta_e lab.theta_l lab.theta_mu lab.theta_lepton", Quantity::angle},
    {"lab.theta_h", "lab.theta_pi lab.theta_hadron", Quantity::angle},
    {"lab.theta_k", "lab.theta_gamma lab.theta_photon", Quantity::angle},
    {"lab.eta_q", "", Quantity::number, ETA_OF, "lab.theta_q"},
    {"lab.eta_k2", "lab.eta_e lab.eta_l lab.eta_mu lab.eta_lepton", Quantity::number, ETA_OF, "lab.theta_k2"},
    {"lab.eta_h", "lab.eta_pi lab.eta_hadron", Quantity::number, ETA_OF, "lab.theta_h"},
    {"lab.eta_k", "lab.eta_gamma lab.eta_photon", Quantity::number, ETA_OF, "lab.theta_k"},
    {"lab.phi_h", "", Quantity::angle},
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

Variable const* find_variable(std::string_view name) {
    static auto const index = variables_by_small_name();
    auto const found = index.find(in_small_letters(name));
    if (found == index.end()) return nullptr;
    Variable const* const exact = std::ranges::find(VARIABLES, name, &Variable::name);
    return exact != std::end(VARIABLES) ? exact : found->second;
}

}  // namespace sidis::host
