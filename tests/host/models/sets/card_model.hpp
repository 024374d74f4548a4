#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "host/models/sets/model.hpp"

namespace sidis::test {

inline constexpr host::SfRegion USUAL_REGION{{0.1, 0.5}, {0.3, 0.7}, {1.5, 8}, {0, 1}};

/// A card's model on the host, and what it noted and warned of.
struct CardModel {
    std::string notes, warnings;
    host::Model model;
    host::UploadedModel uploaded;

    explicit CardModel(std::string const& card, host::SfReach const& reach = {USUAL_REGION, USUAL_REGION})
        : model(host::resolve(Card::parse(card), host::Task::structure_functions), reach,
                {.on_note = [this](std::string const& note) { notes += note + "\n"; },
                 .on_warning = [this](std::string const& text) { warnings += text + "\n"; }}),
          uploaded(model.upload(kernels::host_memory())) {}

    sf::Values at(double x, double z, double Q_sq, double ph_t_sq) const {
        sf::Values values{};
        std::ranges::copy(kernels::target_functions<double>(uploaded.view, {x, z, Q_sq, ph_t_sq}).value,
                          values.begin());
        return values;
    }
};

inline std::string sf_card(std::string const& set, std::string const& target, std::string const& hadron,
                           std::string const& more = "") {
    return "phys.sf_set " + set + "\nsetup.target " + target + "\nsetup.hadron " + hadron + "\n" + more +
           "\n";
}

}  // namespace sidis::test
