#pragma once

#include <array>
#include <string>
#include <vector>

#include <sidis/sf_set/grid.hpp>
#include <sidis/warnings.hpp>

#include "host/models/grids/flavour_grid.hpp"
#include "host/models/grids/lhapdf_keys.hpp"

// The light flavours of LHAPDF6 sets in the format lhagrid1 (Buckley et al., arXiv:1412.7420). Faults throw
// InputError.
namespace sidis::host {

/// In the order of kernels::Flavour.
inline constexpr std::array<int, kernels::flavour_count> LIGHT_PDG_CODES = {2, 1, 3, -2, -1, -3};

enum class Interpolator { logcubic, cubic, log, linear };
enum class Extrapolator { continuation, nearest, error };
/// In the order of the enums. The first is LHAPDF's default.
inline constexpr std::array<std::string_view, 4> INTERPOLATOR_NAMES = {"logcubic", "cubic", "log", "linear"};
inline constexpr std::array<std::string_view, 3> EXTRAPOLATOR_NAMES = {"continuation", "nearest", "error"};

constexpr kernels::Scale scale_of(Interpolator interpolator) {
    bool const in_logs = interpolator == Interpolator::logcubic || interpolator == Interpolator::log;
    return in_logs ? kernels::Scale::log : kernels::Scale::linear;
}

/// One member, as its files give it.
struct LhapdfMember {
    std::vector<double> x, Q_sq;
    std::vector<std::size_t> block_starts;  ///< In Q_sq, of each block but the first.
    FlavourRows rows;                       ///< x f

    Interpolator interpolator = Interpolator::logcubic;
    Extrapolator extrapolator = Extrapolator::continuation;
    bool force_positive = false;
    LhapdfKeys keys;
    Warnings warnings;  ///< Of keys that are not followed.
    /// Of the member's text and the set's own ForcePositive. It leaves out the other keys, so that a trained
    /// grid serves either sf::LhapdfRules.
    std::uint64_t file_hash = 0;
};

/// `set` is as for sf::LhapdfSet.
LhapdfMember read_lhapdf(std::string const& set, int member, sf::LhapdfRules rules = sf::LhapdfRules::follow);

/// The member's header overrides `info`, and that overrides `defaults`, which is lhapdf.conf.
LhapdfMember parse_lhapdf(NamedText const& info, NamedText const& member,
                          sf::LhapdfRules rules = sf::LhapdfRules::follow, NamedText const& defaults = {});

}  // namespace sidis::host
