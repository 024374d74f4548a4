#pragma once

#include <vector>

#include <sidis/events.hpp>

#include "host/base/card/settings.hpp"

namespace sidis::host {

/// Rebuilds the lab momenta of stored events.
class MomentumBuilder {
public:
    explicit MomentumBuilder(Settings settings) : settings_(std::move(settings)) {}

    /// Adds the momentum columns, the photon's included, that `batch` lacks. They last until the next call.
    void complete(EventBatch& batch);

private:
    Settings settings_;
    std::vector<double> values_;
};

}  // namespace sidis::host
