#pragma once

#include <cstdint>
#include <functional>
#include <type_traits>
#include <vector>

#include "host/run/mpi_calls.hpp"

namespace sidis::host {

/// The processes of an MPI job. A process that no MPI launcher started is a job of one, and never starts MPI.
/// Every rank must make the same calls in the same order.
class Ranks {
public:
    /// Throws InputError if a launcher started several processes of a build without MPI, unless they are
    /// `independent` shards.
    explicit Ranks(bool independent);
    Ranks(Ranks const&) = delete;
    Ranks& operator=(Ranks const&) = delete;
    /// If an exception leaves on this rank alone, the whole job is ended when the process exits.
    ~Ranks();

    std::uint32_t index() const { return index_; }
    std::uint32_t count() const { return count_; }
    bool is_first() const { return index_ == 0; }

    /// Gives every rank the string or vector of bytes that rank `from` has.
    template <class Bytes>
    Bytes broadcast(Bytes bytes, std::uint32_t from = 0) const {
        if (count_ == 1) return bytes;
        bytes.resize(gather(bytes.size())[from]);
        mpi::broadcast(bytes.data(), bytes.size(), from);
        return bytes;
    }

    /// The value of each rank.
    template <class Plain>
    std::vector<Plain> gather(Plain const& value) const {
        static_assert(std::is_trivially_copyable_v<Plain>);
        std::vector<Plain> values(count_, value);
        if (count_ > 1) mpi::gather(&value, sizeof(Plain), values.data());
        return values;
    }

    /// Runs `work` on each rank. If it throws on any, it throws on all.
    void together(std::function<void()> const& work);

private:
    std::uint32_t index_ = 0, count_ = 1;
    bool failed_together_ = false;
    int exceptions_at_start_;
};

}  // namespace sidis::host
