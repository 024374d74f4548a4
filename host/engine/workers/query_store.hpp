#pragma once

#include "host/engine/workers/column_store.hpp"
#include "host/engine/workers/resident_model.hpp"

namespace sidis::host {

/// Owns the columns of a kernels::Query, and has it answered.
class QueryStore {
public:
    QueryStore(Workers const& workers, std::size_t worker, ResidentModel const& model,
               kernels::Polarised polarised, std::size_t capacity)
        : launcher_(workers[worker]),
          model_(model.for_cross_sections(worker)),
          kind_(model.kind()),
          responses_(model.responses(worker)),
          columns_(launcher_.memory(), {kernels::Filler::query}, capacity),
          query_{columns_.view(), polarised, model.nucleons()} {}

    kernels::Query const& query() const { return query_; }
    /// If that needs new memory, earlier copies of the query are void.
    void require(std::size_t capacity) {
        columns_.require(launcher_.memory(), {}, capacity);
        query_.columns = columns_.view();
    }
    std::size_t capacity() const { return columns_.capacity(); }
    void answer(kernels::Extent const& extent, int tensors = 1) const {
        launcher_.for_each(kernels::Contract{model_, kind_, query_, tensors}, extent);
    }
    /// A query of the exclusive tail.
    void answer_exclusive(kernels::Extent const& extent) const {
        launcher_.for_each(kernels::ContractExclusive{responses_, query_}, extent);
    }

private:
    kernels::Launcher& launcher_;
    ResidentModel::View model_;
    kernels::ModelKind kind_;
    kernels::DeviceSpan<kernels::ResponseView const> responses_;
    ColumnStore<double> columns_;
    kernels::Query query_;
};

}  // namespace sidis::host
