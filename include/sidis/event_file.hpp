#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <sidis/card.hpp>
#include <sidis/events.hpp>
#include <sidis/options.hpp>
#include <sidis/statistics.hpp>

/// Reading, checking, merging and converting files. A missing, foreign or damaged input throws InputError.
namespace sidis {

struct ColumnInfo {
    std::string name;
    std::string unit;
    bool integer = false;

    bool operator==(ColumnInfo const&) const = default;
};

/// A sequence of random numbers. Two runs are independent if they share none.
struct RandomStream {
    std::int64_t seed = 0;
    std::uint32_t stream = 0;

    bool operator==(RandomStream const&) const = default;
};

/// What a file says of itself.
struct FileSummary {
    enum class Kind { events, grid };

    std::filesystem::path file;
    Kind kind = Kind::events;
    std::string format;   ///< "hdf5", "root", "lund", "hepmc3" or "hepmc3_tree".
    std::string program;  ///< "sidis-gpu 1.0.0", or "sidisgen".
    std::string backend;  ///< Empty if unknown.
    bool complete = true;
    /// Of the events, or of a grid's last training pass. sidisgen's files have only the counts and the norm.
    RunStatistics statistics;
    CrossSections cross_sections;
    std::map<std::string, std::string> params;  ///< Card keys.
    std::vector<ColumnInfo> columns;
    std::vector<RandomStream> streams;
    std::vector<std::filesystem::path> sources;  ///< The files that hold a soft merge's events.
    Warnings warnings{};
    SampledLimits limits{};  ///< Empty if the file does not say.
    /// In nb, what the events' weights sum to over `norm`, as the trials estimate it. It exceeds the signed
    /// total where negative weights are clipped. Unset for a grid.
    std::optional<Estimate> events_cross_section{};
};

/// Streams an HDF5 event file, whole or partial, in constant memory.
class EventReader {
public:
    /// Reads only `columns`, in that order, unless it is empty.
    explicit EventReader(std::filesystem::path const& path, std::vector<std::string> const& columns = {},
                         std::size_t batch_size = 16384);
    EventReader(EventReader&&) noexcept;
    EventReader& operator=(EventReader&&) noexcept;
    ~EventReader();

    /// Lists every column of the file, chosen or not.
    FileSummary const& summary() const;
    RunStatistics const& statistics() const { return summary().statistics; }
    bool complete() const { return summary().complete; }
    /// The card of the run, with its defaults and seed.
    Card card() const;

    /// The next events, or null after the last. Checksums cover whole columns, so damaged values may come
    /// to light only with the last batch: trust no result before the end.
    EventBatch const* next();

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// For event and grid files, and for ROOT files, sidisgen's included. It reads an HDF5 file to its end to
/// check it, unless `verify` is off.
FileSummary inspect(std::filesystem::path const& path, RunOptions const& options = {}, bool verify = true);

struct MergeOptions {
    bool soft = false;  ///< Refer to the inputs, which must then stay in place, instead of copying them.
    bool force = false;
};

/// Pools runs of one physics and distinct random streams. The files are all HDF5 or all ROOT.
FileSummary merge(std::filesystem::path const& output, std::vector<std::filesystem::path> const& inputs,
                  MergeOptions const& how = {}, RunOptions const& options = {});

struct ConvertOptions {
    /// May set `file.write_momenta`, `file.write_photon`, `file.write_sf_set`, `file.write_mc_coords`,
    /// `file.precision`, `file.compression`, `file.weight_unit`, `file.record` and `file.stream_format`. What
    /// it leaves out stays as in the input.
    Card keys;
    bool force = false;
};

/// Rewrites an HDF5 event file in the format of `output`'s extension. Momenta that were stored in single
/// precision are put back on their mass shell.
FileSummary convert(std::filesystem::path const& input, std::filesystem::path const& output,
                    ConvertOptions const& how = {}, RunOptions const& options = {});

}  // namespace sidis
