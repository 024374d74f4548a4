#pragma once

#include <functional>

#include "host/io/events/event_writer.hpp"
#include "host/io/hepmc3/hepmc3_content.hpp"
#include "host/io/hepmc3/tree_entries.hpp"

namespace sidis::host::hepmc3 {

inline constexpr char const* ATTRIBUTE_VALUES = "attribute_string";

/// What it takes to write a block's branch ATTRIBUTE_VALUES again, with another cross section in its last
/// event.
struct AttributeValues {
    Entries entries;
    std::vector<std::string> last;  ///< The cross section comes first.
};

/// The values of the run's attributes, for a block at the start of the file. A reader keeps them from there.
Entries run_attribute_values(FileHeader const& header, Warnings const& warnings, std::size_t rows);

/// Makes the baskets of a block of events, in the order of the tree's branches.
class TreeBlock {
public:
    explicit TreeBlock(WriterSetup const& setup);

    void encode(EventBatch const& events, std::uint64_t first);

    BasketBlock baskets;
    AttributeValues attribute_values;

private:
    using BytesOfKind = std::function<std::string(ParticleList const&)>;

    void add_particles(ParticleRecords const& records);
    void add_vertices(ParticleRecords const& records);
    void add_links(ParticleRecords const& records);
    void add_attributes(EventBatch const& events);
    void add_run(bool starts_file);

    void add(std::string const& branch, Entries& entries);
    /// For a branch of plain numbers, whose entries need no starts.
    template <class NumberOf>
    void add_numbers(std::string const& branch, NumberOf const& number_of);
    void add_constant(std::string const& branch, std::string const& entry);
    void add_by_kind(std::string const& branch, ParticleRecords const& records, BytesOfKind const& bytes_of);
    /// `write(row, at)` writes that entry's doubles, and returns their end.
    template <class Write>
    void add_reals(std::string const& branch, Write const& write);

    WriterSetup const& setup_;
    std::vector<std::size_t> kinds_;
    std::vector<Momenta> momenta_;
    Entries entries_;
};

}  // namespace sidis::host::hepmc3
