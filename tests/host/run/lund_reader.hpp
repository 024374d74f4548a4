#pragma once

#include <array>
#include <string>
#include <vector>

namespace sidis::test {

struct LundParticle {
    int type, pdg, parent;
    std::array<double, 4> momentum;  ///< px, py, pz, E
    double mass;
    std::array<double, 3> vertex;
};

struct LundEvent {
    std::vector<double> header;  ///< Column n is element n - 1.
    std::vector<LundParticle> particles;
};

/// Throws std::runtime_error on anything that GEMC or the CLAS12 output would refuse, skip or mangle.
std::vector<LundEvent> parse_lund(std::string const& text);

}  // namespace sidis::test
