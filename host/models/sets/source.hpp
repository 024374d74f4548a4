#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include <sidis/sf_set.hpp>

#include "host/models/grids/host_table.hpp"
#include "host/models/sets/model.hpp"

namespace sidis::host {

/// Tells what a run should know, given where it reads the model.
using ReachCheck = std::function<void(SfReach const&, RunOptions const&)>;

/// What one kind of set gives to a Model.
struct ModelSource {
    sf::Domain domain;
    std::string name;
    std::uint64_t file_hash = 0;  ///< Of everything that was loaded.
    kernels::ModelView view{};    ///< Complete but for its tables.
    /// Holds the tables on the host, and points a model's view to copies of them. It may be empty.
    std::function<void(std::shared_ptr<kernels::Memory> const&, UploadedModel&)> upload_tables;
    ReachCheck check_reach{};  ///< It may be empty.

    /// Makes it a tabulated model, with one table for each nucleon of `view`.
    void set_tables(std::vector<HostTable<4>> tables);
};

ModelSource prokudin_source(Settings const& settings, SfReach const& reach, RunOptions const& options);
ModelSource plugin_source(Settings const& settings, SfReach const& reach, RunOptions const& options);
ModelSource table_source(Settings const& settings, kernels::Polarised polarised, RunOptions const& options);

}  // namespace sidis::host
