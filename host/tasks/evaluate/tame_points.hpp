#pragma once

#include <vector>

#include <sidis/batch.hpp>

namespace sidis::host {

/// A caller's points, with azimuths that the kernels can take: they do not reduce a huge one.
/// An array is copied only if it has to change.
class TamePoints {
public:
    explicit TamePoints(batch::Points const& given);
    TamePoints(TamePoints const&) = delete;
    TamePoints& operator=(TamePoints const&) = delete;

    batch::Points const& view() const { return points_; }

private:
    batch::Points points_;
    std::vector<double> phi_h_, phi_, phi_k_;
};

}  // namespace sidis::host
