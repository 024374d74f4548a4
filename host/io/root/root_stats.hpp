#pragma once

#include <array>

#include <sidis/events.hpp>
#include <sidis/statistics.hpp>

#include "host/io/root/module/module.hpp"

namespace sidis::host {

/// The `stats/` of sidisgen's layout. They describe the weights as written, with zeros for other trials.
class RootStats {
public:
    /// Throws std::out_of_range or std::bad_variant_access if the objects lack something.
    static RootStats from(root::Objects const& objects);
    void store(root::Objects& objects) const;

    void add_events(EventBatch const& batch);
    /// Takes the trials and the norm, which is the same for every type.
    void normalise(RunStatistics const& statistics);
    RootStats& operator+=(RootStats const& other);

    /// For sidisgen's own files, which hold no more than this.
    RunStatistics counts(bool corrected) const;
    CrossSections cross_sections(bool corrected) const;

private:
    struct Sums {
        double trials = 0, events = 0, norm = 0, max = 0;
        std::array<double, 4> powers{};  ///< Of w, w^2, w^3 and w^4.

        Sums& operator+=(Sums const& other);
    };

    static constexpr std::size_t SIDISGEN_ENTRIES = 3;

    std::array<Sums, 4> types_{};             ///< All, non-radiative, radiative, exclusive.
    std::size_t entries_ = SIDISGEN_ENTRIES;  ///< Of each array in the file.
};

}  // namespace sidis::host
