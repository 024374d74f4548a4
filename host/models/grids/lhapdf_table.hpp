#pragma once

#include "host/models/grids/lhapdf.hpp"

namespace sidis::host {

/// The member on its own nodes. It is zero outside them, and on the last node of each axis.
FlavourGrid lhapdf_table(LhapdfMember const& member);

/// With more nodes, which follow the extrapolator as far as it reaches into these ranges. They form blocks of
/// their own, so no value inside the set's nodes changes. Throws InputError, whose message `name` starts.
FlavourGrid extended_lhapdf_table(LhapdfMember const& member, sf::Range x, sf::Range Q_sq,
                                  std::string const& name);

/// x f with the last nodes included, and for `logcubic` too with the slopes that LHAPDF takes.
HostTable<2> table_with_lhapdf_slopes(LhapdfMember const& member);

}  // namespace sidis::host
