#pragma once

#include <sidis/asymmetry.hpp>

#include "host/tasks/sampling/sampler.hpp"

// What is doubtful about each bin of a table.
namespace sidis::host {

/// Flags the bins that the model's domain or its negative weights spoil. It takes a survey of its own.
void flag_by_model(asym::Table& table, Sampler& sampler);

/// Flags the bins whose cross section is negative, and takes their ratios, means and moments away.
void flag_negative_bins(asym::Table& table);

/// Adds a warning for each kind of flag that the bins have. `settings` is the table's card.
void warn_of_flags(asym::Table& table, Settings const& settings);

}  // namespace sidis::host
