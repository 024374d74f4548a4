#pragma once

namespace sidis::kernels {

/// Closed at both ends, which may be infinite.
struct Bound {
    double lo, hi;
};

}  // namespace sidis::kernels
