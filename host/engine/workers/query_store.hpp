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
          columns_(launcher_.memory(), {kernels::Filler::query}, capacity),
          query_{columns_.view(), polarised, model.nucleons()} {}

    kernels::Query const& query() const { return query_; }
    std::size_t capacity() const { return columns_.capacity(); }
    void answer(std::size_t count, int tensors = 1) const {
        launcher_.for_each(kernels::Contract{model_, query_, tensors}, count);
    }

private:
    kernels::Launcher& launcher_;
    ResidentModel::View model_;
    ColumnStore<double> columns_;
    kernels::Query query_;
};

}  // namespace sidis::host
