#pragma once

#include <string>
#include <vector>

#include "host/models/sets/lhapdf_content.hpp"
#include "host/models/sets/model.hpp"

namespace sidis::host {

/// How far a set's own nodes and its table go.
class LhapdfCoverage {
public:
    LhapdfCoverage(LhapdfMember const& member, FlavourGrid const& table, LhapdfRole role, bool continuation);

    /// Tells where a run passes the nodes, and what happens there. `domain` is that of the whole model.
    void report(SfReach const& reach, sf::Domain const& domain, RunOptions const& options) const;

private:
    struct Variable {
        char const *name, *unit;
        kernels::Bound SfRegion::*asked;
        sf::Range sf::Domain::*allowed;
    };
    struct Edge {
        Variable variable;
        bool upper;
        double last_node;
        bool extrapolated;
    };
    std::string passed_edges(SfRegion const& region, sf::Domain const& domain, bool extrapolated) const;
    std::string why_it_ends() const;

    LhapdfRole role_;
    Extrapolator extrapolator_;
    bool continuation_;
    std::vector<Edge> edges_;
};

}  // namespace sidis::host
