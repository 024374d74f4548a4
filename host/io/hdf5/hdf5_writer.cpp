#include "host/io/hdf5/hdf5_writer.hpp"

#include <algorithm>

#include "host/base/hdf5/attribute.hpp"
#include "host/base/hdf5/dataset.hpp"
#include "host/base/hdf5/file.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"

namespace sidis::host {
namespace {

/// A chunk takes its full room on disk, so a sixteenth of the run wastes little; the upper limits keep the
/// index of a long run small, and a compressed chunk within the 1 MB that readers cache by default.
hsize_t chunk_rows(WriterSetup const& setup) {
    hsize_t const most = setup.compression > 0 ? 1U << 17 : 1U << 20;
    hsize_t const least = std::clamp<hsize_t>(setup.expected_events, 64, 4096);
    hsize_t const chunks = std::max<hsize_t>((setup.expected_events + most - 1) / most, 16);
    return std::max<hsize_t>((setup.expected_events + chunks - 1) / chunks, least);
}

void create_column(hid_t events, ColumnInfo const& column, WriterSetup const& setup) {
    hsize_t const none = 0, unlimited = H5S_UNLIMITED, chunk = chunk_rows(setup);
    hdf5::Handle const space(H5Screate_simple(1, &none, &unlimited), "describe a column");
    hdf5::Handle const properties = hdf5::dataset_properties();
    hdf5::check(H5Pset_chunk(properties, 1, &chunk), "set up a column");
    hdf5::check(H5Pset_fill_time(properties, H5D_FILL_TIME_NEVER), "set up a column");
    if (setup.compression > 0) {
        hdf5::check(H5Pset_shuffle(properties), "set up compression");
        hdf5::check(H5Pset_deflate(properties, setup.compression), "set up compression");
    }
    hid_t const real = setup.single_precision ? H5T_NATIVE_FLOAT : H5T_NATIVE_DOUBLE;
    hdf5::Handle const dataset = hdf5::create_dataset(
        events, column.name, column.integer ? H5T_NATIVE_INT32 : real, space, properties);
    hdf5::write_label(dataset, "unit", column.unit);
}

class Hdf5Writer final : public InOrderWriter {
public:
    explicit Hdf5Writer(WriterSetup setup)
        : setup_(std::move(setup)), file_(create_event_file(setup_.path)) {}

    Hdf5Writer(hdf5::Handle file, EventFileInfo const& partial, std::vector<Checksum> checksums)
        : setup_{.path = partial.path, .header = partial.header},
          file_(std::move(file)),
          columns_(partial.columns),
          checksums_(std::move(checksums)),
          rows_(partial.statistics.events) {
        open_columns();
        for (hdf5::Handle const& dataset : datasets_) hdf5::resize(dataset, rows_);
    }

    ~Hdf5Writer() override { file_.abandon(); }

    void write(EventBatch const& batch) override {
        writing(setup_.path.name(), [&] {
            if (datasets_.empty()) create_columns(batch);
            if (columns_of(batch) != columns_) {
                throw InputError(setup_.path.name().string() + ": has other columns than this run writes.");
            }
            if (batch.size == 0) return;
            for (std::size_t i = 0; i < columns_.size(); ++i) {
                std::visit([&](auto values) { append(i, values.first(batch.size)); },
                           batch.columns[i].values);
            }
            rows_ += batch.size;
            reserved_bytes_ = hdf5::reserve_room(file_, reserved_bytes_);
        });
    }

    bool checkpoint(RunStatistics const& statistics) override {
        // A compressed chunk moves each time it grows, so only what lies in full chunks survives a kill.
        if (!waiting_) waiting_ = snapshot(statistics);
        if (waiting_->statistics.events > rows_ - rows_ % compressed_rows_) return false;
        writing(setup_.path.name(), [&] { commit(*waiting_, false); });
        waiting_.reset();
        return true;
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        writing(setup_.path.name(), [&] {
            commit(snapshot(statistics), complete,
                   EventFileInfo{setup_.path.name(), setup_.header, statistics, complete}.warnings());
            datasets_.clear();
            file_.close();
        });
    }

private:
    struct Snapshot {
        RunStatistics statistics;
        std::vector<std::uint64_t> checksums;
    };

    void create_columns(EventBatch const& batch) {
        columns_ = columns_of(batch);
        checksums_.resize(columns_.size());
        write_header(file_, setup_.header, columns_);
        hdf5::Handle const events = hdf5::create_group(file_, "events");
        for (ColumnInfo const& column : columns_) create_column(events, column, setup_);
        open_columns();
        commit(snapshot({}), false, setup_.header.warnings);
    }

    void open_columns() {
        hdf5::Handle const events = hdf5::open_group(file_, "events");
        for (ColumnInfo const& column : columns_) {
            datasets_.push_back(open_column(events, column.name));
            if (!column.integer) setup_.single_precision = is_single_precision(datasets_.back());
        }
        compressed_rows_ = std::max<hsize_t>(hdf5::filtered_chunk_rows(datasets_.front()), 1);
    }

    template <class T>
    void append(std::size_t column, std::span<T const> values) {
        if constexpr (std::is_same_v<T, double>) {
            if (setup_.single_precision) {
                narrowed_.assign(values.begin(), values.end());
                append(column, std::span<float const>(narrowed_));
                return;
            }
        }
        checksums_[column].add(values.data(), values.size());
        hdf5::resize(datasets_[column], rows_ + values.size());
        hdf5::write_rows(datasets_[column], hdf5::native_type<T>(), rows_, values.size(), values.data());
    }

    Snapshot snapshot(RunStatistics const& statistics) const {
        if (statistics.events != rows_)
            throw std::logic_error("the statistics do not count the events written");
        Snapshot state{statistics};
        for (Checksum const& checksum : checksums_) state.checksums.push_back(checksum.value());
        return state;
    }

    /// Checkpoints leave the warnings alone, since HDF5 never frees the room of such text.
    void commit(Snapshot const& state, bool complete, std::optional<Warnings> const& warnings = {}) {
        begin_checkpoint(file_);
        for (std::size_t i = 0; i < datasets_.size(); ++i) {
            hdf5::write_number(datasets_[i], CHECKSUM_ATTRIBUTE, state.checksums[i]);
        }
        write_statistics(file_, state.statistics);
        if (warnings) write_caveats(file_, setup_.header, *warnings);
        end_checkpoint(file_, complete);
    }

    WriterSetup setup_;
    FileInProgress file_;
    std::vector<ColumnInfo> columns_;
    std::vector<hdf5::Handle> datasets_;
    std::vector<Checksum> checksums_;
    std::vector<float> narrowed_;
    std::uint64_t rows_ = 0;
    hsize_t reserved_bytes_ = 0;
    hsize_t compressed_rows_ = 1;  ///< Of a chunk; 1 without compression.
    std::optional<Snapshot> waiting_;
};

bool is_unchanged(std::filesystem::path const& path, EventFileInfo const& checked) try {
    EventFileInfo const now = read_hdf5_info(path);
    return now.fingerprint == checked.fingerprint && now.header.params == checked.header.params;
} catch (InputError const&) {
    return false;
}

/// The job that began the file may still have it open, unseen by any lock. So the run goes on in a copy,
/// which takes the name.
hdf5::Handle take_over(PartialFile const& file, EventFileInfo const& checked) {
    PrivateName::sweep(file.name());
    PrivateName const copy(file.name());
    bool const copied = file.copy_to(copy);
    if (!is_unchanged(file.name(), checked) || (copied && !is_unchanged(copy.path(), checked)))
        throw InputError(file.name().string() + ": another job is writing it. Give each job its own output.");
    if (!copied) return hdf5::open_file_to_write(file.name());
    hdf5::Handle opened = hdf5::open_file_to_write(copy.path());
    file.mark_worth_keeping();
    file.adopt(copy);
    return opened;
}

}  // namespace

std::unique_ptr<FormatWriter> make_hdf5_writer(WriterSetup setup) {
    std::filesystem::path const path = setup.path.name();
    return writing(path, [&] { return std::make_unique<Hdf5Writer>(std::move(setup)); });
}

std::unique_ptr<EventWriter> continue_hdf5_writer(PartialFile const& file, EventFileInfo const& partial,
                                                  std::vector<Checksum> checksums) {
    return writing(partial.path, [&] {
        return std::make_unique<EventWriter>(
            file, std::make_unique<Hdf5Writer>(take_over(file, partial), partial, std::move(checksums)),
            partial.statistics.events);
    });
}

}  // namespace sidis::host
