#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "kernels/model/response_view.hpp"

namespace sidis::host {

/// One channel's cross sections of MAID, as kernels::ResponseTable holds them. Reference E5.
struct MaidTable {
    kernels::ResponseKind kind;
    double least_ps;
    std::vector<double> Q_sq, W, theta, values;

    /// The view points into `buffers`.
    kernels::ResponseTable upload(std::shared_ptr<kernels::Memory> const& memory,
                                  std::vector<kernels::Buffer<double>>& buffers) const;
};

/// Throws InputError.
MaidTable read_maid_table(std::filesystem::path const& path);

}  // namespace sidis::host
