#pragma once

#include <functional>
#include <optional>

#include <sidis/batch.hpp>

#include "host/base/results/warning_log.hpp"
#include "host/engine/workers/query_store.hpp"

namespace sidis::host {

/// A caller's array, and the column that it fills or is filled from.
template <class Span>
struct Binding {
    kernels::ColumnId column;
    Span values;
    char const* name = "";
    bool comparable = true;  ///< Between a GPU and the CPU. A small difference of sums is not.
    int member = 0;
};

/// One tile of points on one worker.
struct PointTile {
    kernels::Launcher& launcher;
    kernels::Columns columns;
    QueryStore const& query;  ///< With room for all lanes of these points, and 256 at least.
    ResidentModel::View cross_section_model, printing_model;
    std::size_t first, count;
};

struct PointJob {
    std::vector<Binding<batch::In>> inputs;
    std::vector<Binding<batch::Out>> outputs;  ///< Empty ones are skipped.
    ColumnSet columns;                         ///< That the stages need, besides those two.
    /// Asked only for a model that must be tabulated.
    std::function<SfReach()> reach;
    /// Launches the stages, which must fill kernels::col_status.
    std::function<void(PointTile const&)> launch;
    /// Shrinks the tiles, if `launch` spreads a point over several lanes.
    std::size_t lanes_per_point = 1;
    /// Whether `launch` fills kernels::col_flags too, which is then counted.
    bool flagged = false;
};

/// Carries a caller's points through stages on any backend, a tile at a time.
class PointRunner {
public:
    PointRunner(Settings settings, RunOptions const& options);

    Settings const& settings() const { return settings_; }
    RunOptions const& options() const { return log_.options(); }
    /// For use in PointJob::launch, when it is loaded.
    Model const& model() const { return model_.value(); }
    /// Throws InputError if the arrays differ in length.
    batch::Counts run(PointJob const& job);

private:
    /// One worker's columns, which grow as needed.
    struct Scratch {
        ColumnStore<double> columns;
        std::optional<QueryStore> query;
        std::vector<double> status, flags;
    };

    batch::Counts run_tile(PointJob const& job, Workers const& workers, std::size_t worker,
                           ResidentModel const& model, Scratch& scratch, std::size_t first,
                           std::size_t count) const;
    void load_model(SfReach const& reach);
    /// Returns false if the points gave nothing but zeros and NaN, which proves nothing.
    bool check_device(PointJob const& job, std::size_t points) const;

    Settings settings_;
    WarningLog log_;
    Workers workers_;
    std::optional<SfReach> reach_;
    std::optional<Model> model_;
    std::optional<ResidentModel> resident_;
    std::vector<Scratch> scratch_;
    ColumnSet checked_;  ///< The outputs that have passed check_device.
};

}  // namespace sidis::host
