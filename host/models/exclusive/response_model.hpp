#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include <sidis/options.hpp>

#include "host/base/card/exclusive.hpp"
#include "host/models/exclusive/maid_table.hpp"

namespace sidis::host {

/// The response functions of the exclusive tail, on the host. They are zero if the reaction does not occur.
class ResponseModel {
public:
    static ResponseModel toy(ExclusiveReaction const& reaction);
    static ResponseModel builtin(ExclusiveReaction const& reaction);
    /// `path` is a MAID table, or a folder with SIMC's. Throws InputError.
    static ResponseModel table(ExclusiveReaction const& reaction, std::filesystem::path const& path,
                               RunOptions const& options);

    /// Of the tables' numbers, or 0 without any.
    std::uint64_t table_hash() const;
    /// The view points into `buffers`.
    kernels::ResponseView upload(std::shared_ptr<kernels::Memory> const& memory,
                                 std::vector<kernels::Buffer<double>>& buffers) const;

private:
    ResponseModel(kernels::ResponseKind kind, ExclusiveReaction const& reaction);

    kernels::ResponseView view_;  ///< Complete but for its tables.
    std::array<std::optional<MaidTable>, 2> tables_;
};

}  // namespace sidis::host
