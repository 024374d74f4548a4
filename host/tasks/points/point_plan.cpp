#include "host/tasks/points/point_plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

/// Those to read from, best first. The structure functions have y only through the beam.
std::vector<LeptonPair> usable_pairs(PointNeeds const& needs) {
    std::vector<LeptonPair> pairs = {{lepton_x, lepton_y},       {lepton_x, lepton_Q_sq},
                                     {lepton_y, lepton_Q_sq},    {lepton_x, lepton_W_sq},
                                     {lepton_Q_sq, lepton_W_sq}, {lepton_y, lepton_W_sq}};
    if (needs.use == PointUse::structure_functions) std::swap(pairs[0], pairs[1]);
    if (std::isnan(needs.beam.S))
        std::erase_if(pairs, [](LeptonPair pair) { return pair[0] == lepton_y || pair[1] == lepton_y; });
    return pairs;
}

void plan_lepton(PointPlan& plan, PointNeeds const& needs) {
    auto const column = [&](LeptonVariable variable) {
        return plan.columns.find(LEPTON_VARIABLES.at(variable));
    };
    auto const present = [&](LeptonPair pair) {
        return std::ranges::count_if(pair, [&](LeptonVariable each) { return column(each) != nullptr; });
    };
    plan.pair = std::ranges::max(usable_pairs(needs), {}, present);
    for (LeptonVariable const variable : plan.pair) {
        if (PointColumn const* const found = column(variable)) {
            plan.sources.push_back(*found);
        } else {
            plan.missing.emplace_back(LEPTON_VARIABLES.at(variable));
        }
    }
}

void plan_photon(PointPlan& plan, PointNeeds const& needs) {
    std::array const photon = {plan.columns.find("tau"), plan.columns.find("phi_k"), plan.columns.find("R")};
    if (std::ranges::count(photon, nullptr) == 0) {
        for (PointColumn const* const column : photon) plan.sources.push_back(*column);
    } else if (needs.exclusive_tail && photon[0] != nullptr && photon[1] != nullptr) {
        plan.sources.insert(plan.sources.end(), {*photon[0], *photon[1]});
    } else {
        plan.photon_in_part = photon[0] != nullptr || photon[1] != nullptr;  // R alone is some ratio
    }
}

std::string remedy_for(CsvHeader const& header, PointNeeds const& needs) {
    auto const lacks = [&](std::string_view name) { return std::ranges::count(header.missing, name) != 0; };
    std::string remedy;
    if (std::ranges::any_of(LEPTON_VARIABLES, lacks)) {
        remedy += std::isnan(needs.beam.S) ? "Any two of x, Q2 and W will do, and y too if the card has "
                                             "setup.beam and setup.beam_energy. "
                                           : "Any two of x, y, Q2 and W will do. ";
    }
    if (lacks("phi"))
        remedy += "A transverse target spin needs phi, the lepton's azimuth about the beam, not phi_S. ";
    return remedy + "Name a column as in Q_sq, Q2, pT, phi_h_deg or pT(MeV).";
}

}  // namespace

std::vector<std::string> PointNeeds::variables() const {
    if (use == PointUse::structure_functions) return {"x", "z", "Q_sq", "ph_t_sq"};
    return {"x", "y", "z", "ph_t_sq", "phi_h", "phi"};
}

PointPlan::PointPlan(CsvCells const& names, PointNeeds const& needs) : columns(names) {
    plan_lepton(*this, needs);
    for (std::string const& variable : needs.variables()) {
        if (std::ranges::count(LEPTON_VARIABLES, variable) != 0) continue;
        if (PointColumn const* const column = columns.find(variable)) {
            sources.push_back(*column);
        } else if (variable != "phi" || needs.transverse_spin) {
            missing.push_back(variable);
        }
    }
    if (needs.use == PointUse::cross_sections) plan_photon(*this, needs);
}

CsvHeader find_point_header(std::string_view text, PointNeeds const& needs, std::string const& name) {
    // The standard names come first, since a title above them may well mention the others.
    CsvHeader header = find_header(text, missing_among(needs.variables()));
    if (!header.missing.empty())
        header = find_header(text, [&](CsvCells const& names) { return PointPlan(names, needs).missing; });
    require_whole(header, name, remedy_for(header, needs));
    return header;
}

}  // namespace sidis::host
