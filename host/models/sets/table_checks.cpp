#include "host/models/sets/table_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "host/base/text/text_file.hpp"
#include "host/models/sets/sf_table.hpp"

namespace sidis::host {
namespace {

struct LargestSizes {
    sf::Values anywhere{}, at_zero{};
};

LargestSizes largest_sizes(HostTable<4> const& table, kernels::Polarised polarised) {
    LargestSizes sizes;
    for (std::size_t n = 0; n < table.node_count(); ++n) {
        HostTable<4>::Node const node = table.node(n);
        sf::Values const values = load_values(table, node, polarised);
        for (std::size_t i = 0; i < sf::COUNT; ++i) {
            sizes.anywhere[i] = std::max(sizes.anywhere[i], std::abs(values[i]));
            if (node[ph_t_sq_axis] == 0) sizes.at_zero[i] = std::max(sizes.at_zero[i], std::abs(values[i]));
        }
    }
    return sizes;
}

}  // namespace

void warn_of_azimuth_at_zero(std::vector<HostTable<4>> const& tables, kernels::ModelView const& view,
                             kernels::Polarised polarised, std::string const& cited,
                             RunOptions const& options) {
    std::bitset<sf::COUNT> found;
    for (std::size_t nucleon = 0; nucleon < tables.size(); ++nucleon) {
        if (tables[nucleon].axis(ph_t_sq_axis).lo() > 0) continue;
        auto const [anywhere, at_zero] = largest_sizes(tables[nucleon], polarised);
        for (std::size_t i = 0; i < sf::COUNT; ++i) {
            bool const used = view.nucleons[nucleon].factor[i] != 0;
            // The margins leave room for rounded digits, and for the noise of a numerical convolution.
            bool const sizeable = at_zero[i] > std::max(1e-3 * anywhere[i], 1e-6 * anywhere[sf::F_UUT]);
            if (used && sizeable && sf::NAMES[i].find("phih") != std::string_view::npos) found.set(i);
        }
    }
    std::string names;
    for (std::size_t i = 0; i < sf::COUNT; ++i) {
        if (found[i]) append_listed(names, sf::NAMES[i]);
    }
    if (names.empty()) return;
    options.warn(fmt::format(
        "{}: {} must vanish at ph_t = 0, where phi_h has no meaning, but this set's values do not. Radiation "
        "moves the hadron through that point, so corrections at small ph_t are not reliable. Let a term in "
        "n phi_h fall as ph_t^n.",
        cited, names));
}

}  // namespace sidis::host
