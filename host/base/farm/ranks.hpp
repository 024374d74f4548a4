#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

#include "host/base/farm/mpi_calls.hpp"

namespace sidis::host {

/// RunOptions::mpi or, if that is automatic, the variable SIDIS_MPI.
Mpi chosen_mpi(RunOptions const& options);

/// The processes of an MPI job. A job of one never calls MPI.
/// Every rank must make the same calls in the same order.
class Ranks {
public:
    /// A job of one.
    Ranks() = default;
    /// Joins the others if the user turned MPI on or, where the choice is open, if they were launched
    /// together and the job `shares_by_default`. Throws InputError if MPI is needed and cannot start.
    Ranks(RunOptions const& options, bool shares_by_default);
    Ranks(Ranks const&) = delete;
    Ranks& operator=(Ranks const&) = delete;
    /// If an exception leaves on this rank alone, the whole job is ended when the process exits.
    ~Ranks();

    std::uint32_t index() const { return index_; }
    std::uint32_t count() const { return count_; }
    bool is_first() const { return index_ == 0; }

    /// Gives every rank the string or vector that rank `from` has.
    template <class Values>
    Values broadcast(Values values, std::uint32_t from = 0) const {
        static_assert(std::is_trivially_copyable_v<typename Values::value_type>);
        if (count_ == 1) return values;
        values.resize(gather(values.size())[from]);
        mpi::broadcast(values.data(), values.size() * sizeof(typename Values::value_type), from);
        return values;
    }

    /// The value of each rank.
    template <class Plain>
    std::vector<Plain> gather(Plain const& value) const {
        static_assert(std::is_trivially_copyable_v<Plain>);
        std::vector<Plain> values(count_, value);
        if (count_ > 1) mpi::gather(&value, sizeof(Plain), values.data());
        return values;
    }

    /// Whether all ranks have the same text.
    bool agree_on(std::string const& text) const;
    bool everywhere(bool here) const;
    /// Adds each element over the ranks.
    void add_up(std::span<double> values) const {
        if (count_ > 1) mpi::add_up(values);
    }
    /// Makes each rank a job of one.
    void part() {
        index_ = 0;
        count_ = 1;
    }

    /// Runs `work` on each rank. If it throws on any, it throws on all.
    void together(std::function<void()> const& work);

private:
    std::uint32_t index_ = 0, count_ = 1;
    bool failed_together_ = false;
    int exceptions_at_start_ = std::uncaught_exceptions();
};

}  // namespace sidis::host
