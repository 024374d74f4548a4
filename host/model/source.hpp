#pragma once

#include <functional>
#include <string>

#include "host/model/model.hpp"

namespace sidis::host {

/// What one kind of set gives to a Model.
struct ModelSource {
    SfRegion domain;
    std::string fingerprint;
    /// Holds the tables on the host, and fills in an empty model with copies of them.
    std::function<void(std::shared_ptr<kernels::Memory> const&, UploadedModel&)> upload;
};

ModelSource prokudin_source(Settings const& settings, kernels::Polarised polarised,
                            RunOptions const& options);

}  // namespace sidis::host
