#pragma once

#include <array>
#include <map>
#include <string>
#include <string_view>
#include <vector>

/// What travels with a result, so that nobody has to trust it blindly.
namespace sidis {

/// Whole sentences on whatever narrows, clips or biases a result.
using Warnings = std::vector<std::string>;

/// Appends it, and returns true, unless it is there.
bool add_warning(Warnings& warnings, std::string const& text);
/// Appends those of `more` that are not there yet.
void add_warnings(Warnings& warnings, Warnings const& more);

/// The least and the largest value that a run could sample of x, y, z, Q_sq, W_sq and ph_t_sq, by name: what
/// the cuts, the kinematics and the model's domain leave.
using SampledLimits = std::map<std::string, std::array<double, 2>>;

/// What is doubtful about one bin or one point. Several flags are added up.
enum Flag : unsigned {
    FLAG_NEGATIVE = 1,            ///< A cross section is negative, so there is no ratio.
    FLAG_TAIL_OUTSIDE_MODEL = 2,  ///< Enough of the radiative tail lies outside the model to matter.
    FLAG_OUTSIDE_MODEL = 4,       ///< The point itself, or a part of the bin, lies outside the model.
    FLAG_UNPHYSICAL = 8,          ///< The point lies outside the phase space.
    FLAG_UNCONVERGED = 16,        ///< A photon integral missed the error asked for.
    FLAG_PARTLY_NEGATIVE = 32,    ///< The bin is positive, but over 1% of its cross section is not.
};

/// The words for the flags in `flags`, such as "negative" and "tail_outside_model".
std::vector<std::string_view> flag_names(unsigned flags);

/// A tail outside the model matters if it is estimated at more than this share of the corrected cross
/// section.
inline constexpr double TAIL_THAT_MATTERS = 1e-3;
/// Negative weights matter if they are more than this share of the sum of all weights' sizes.
inline constexpr double NEGATIVE_THAT_MATTERS = 0.01;

}  // namespace sidis
