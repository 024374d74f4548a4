#include <sidis/event_file.hpp>

#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"

namespace sidis {

struct EventReader::State {
    host::Hdf5Reader reader;
    FileSummary summary = reader.info().summary("hdf5");
};

EventReader::EventReader(std::filesystem::path const& path, std::vector<std::string> const& columns,
                         std::size_t batch_size)
    : state_(
          std::make_unique<State>(State{host::Hdf5Reader(host::read_hdf5_info(path), columns, batch_size)})) {
}
EventReader::EventReader(EventReader&&) noexcept = default;
EventReader& EventReader::operator=(EventReader&&) noexcept = default;
EventReader::~EventReader() = default;

FileSummary const& EventReader::summary() const { return state_->summary; }

Card EventReader::card() const { return host::card_of(summary().params, summary().file); }

EventBatch const* EventReader::next() { return state_->reader.next(); }

}  // namespace sidis
