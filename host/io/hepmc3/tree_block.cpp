#include "host/io/hepmc3/tree_block.hpp"

#include <map>

#include <fmt/format.h>

#include "host/io/root/root_loader.hpp"

namespace sidis::host::hepmc3 {
namespace {

using Texts = std::vector<std::string>;

constexpr std::int32_t UNIT_GEV = 1, UNIT_MM = 0;

std::string component_name(char const* four_vector, std::size_t index) {
    return fmt::format("{}.m_v{}", four_vector, index + 1);
}

/// From a particle to the vertex that it enters, and from a vertex, with its negative number, to each that
/// leaves.
std::array<std::vector<int>, 2> links_of(ParticleList const& list) {
    std::array<std::vector<int>, 2> links;
    auto const link = [&](int from, int to) {
        links[0].push_back(from);
        links[1].push_back(to);
    };
    for (int vertex = 1; vertex <= vertex_count(list); ++vertex) {
        for (int const place : places_at(list, &Particle::end, vertex)) link(place, -vertex);
        for (int const place : places_at(list, &Particle::origin, vertex)) link(-vertex, place);
    }
    return links;
}

/// `texts` in the first entry, and none in the others.
Entries& fill_first(Entries& entries, std::size_t rows, Texts const& texts) {
    std::string const first = streamed(texts), others = streamed(Texts());
    return entries.fill(rows, [&](std::size_t row) -> std::string_view { return row == 0 ? first : others; });
}

}  // namespace

Entries run_attribute_values(FileHeader const& header, Warnings const& warnings, std::size_t rows) {
    Texts values;
    for (auto const& [name, value] : run_attributes(header, warnings)) values.push_back(value);
    Entries entries;
    fill_first(entries, rows, values);
    return entries;
}

TreeBlock::TreeBlock(WriterSetup const& setup)
    : baskets(root_module(setup.path.name()), root::HEPMC3_TREE, setup.compression), setup_(setup) {}

void TreeBlock::add(std::string const& branch, Entries& entries) {
    baskets.add(branch, kinds_.size(), entries.data, entries.starts);
}

template <class NumberOf>
void TreeBlock::add_numbers(std::string const& branch, NumberOf const& number_of) {
    entries_.data.resize(kinds_.size() * sizeof(number_of(0)));
    char* at = entries_.data.data();
    for (std::size_t row = 0; row < kinds_.size(); ++row) at = put_big_endian(at, number_of(row));
    baskets.add(branch, kinds_.size(), entries_.data);
}

void TreeBlock::add_constant(std::string const& branch, std::string const& entry) {
    add(branch, entries_.fill(kinds_.size(), [&](std::size_t) -> std::string_view { return entry; }));
}

void TreeBlock::add_by_kind(std::string const& branch, ParticleRecords const& records,
                            BytesOfKind const& bytes_of) {
    std::array<std::string, ParticleRecords::KINDS> entries;
    for (std::size_t kind = 0; kind < entries.size(); ++kind)
        entries[kind] = bytes_of(records.particles(kind));
    add(branch, entries_.fill(kinds_.size(),
                              [&](std::size_t row) -> std::string_view { return entries[kinds_[row]]; }));
}

template <class Write>
void TreeBlock::add_reals(std::string const& branch, Write const& write) {
    entries_.data.resize(kinds_.size() * Particle::names * sizeof(double));
    entries_.starts.resize(kinds_.size());
    char* const start = entries_.data.data();
    char* at = start;
    for (std::size_t row = 0; row < kinds_.size(); ++row) {
        entries_.starts[row] = static_cast<std::uint32_t>(at - start);
        at = write(row, at);
    }
    entries_.data.resize(at - start);
    add(branch, entries_);
}

void TreeBlock::encode(EventBatch const& events, std::uint64_t first) {
    ParticleRecords const records(events, setup_.beams, setup_.record);
    kinds_.resize(events.size);
    momenta_.resize(events.size);
    for (std::size_t row = 0; row < events.size; ++row) {
        kinds_[row] = records.kind(row);
        momenta_[row] = records.momenta(row);
    }

    baskets.clear();
    add_numbers("event_number", [&](std::size_t row) { return setup_.part.event_number(first + row); });
    add_numbers("momentum_unit", [](std::size_t) { return UNIT_GEV; });
    add_numbers("length_unit", [](std::size_t) { return UNIT_MM; });
    add_particles(records);
    add_vertices(records);
    std::string const list_of_one = streamed(std::vector{0.0});
    add_reals("weights", [&, weight = events.reals("weight")](std::size_t row, char* at) {
        at = std::copy(list_of_one.begin(), list_of_one.end() - sizeof(double), at);
        return put_big_endian(at, weight[row] * setup_.weight_scale);
    });
    for (std::size_t i = 0; i < 4; ++i)
        add_numbers(component_name("event_pos", i), [](std::size_t) { return 0.0; });
    add_links(records);
    add_attributes(events);
    add_run(first == 0);
}

void TreeBlock::add_particles(ParticleRecords const& records) {
    auto const add_member = [&](char const* branch, auto const& member_of) {
        add_by_kind(branch, records, [&](ParticleList const& list) {
            std::string bytes;
            for (Particle const& particle : list) bytes += streamed(member_of(particle));
            return bytes;
        });
    };
    auto const add_part = [&](std::string const& branch, double Momentum::*part) {
        add_reals(branch, [&](std::size_t row, char* at) {
            for (Particle const& particle : records.particles(kinds_[row]))
                at =
                    put_big_endian(at, momenta_[row][particle.name].*part + 0.0);  // -0 becomes 0, as in text
            return at;
        });
    };
    add_by_kind("particles", records,
                [](ParticleList const& list) { return streamed(static_cast<int>(list.size())); });
    add_member("particles.pid", [](Particle const& particle) { return particle.pdg; });
    add_member("particles.status", status);
    add_member("particles.is_mass_set", [](Particle const&) { return true; });
    add_part("particles.mass", &Momentum::mass);
    constexpr std::array parts = {&Momentum::px, &Momentum::py, &Momentum::pz, &Momentum::E};
    for (std::size_t i = 0; i < parts.size(); ++i)
        add_part(component_name("particles.momentum", i), parts[i]);
}

void TreeBlock::add_vertices(ParticleRecords const& records) {
    std::array<int, ParticleRecords::KINDS> counts{};
    for (std::size_t kind = 0; kind < counts.size(); ++kind)
        counts[kind] = vertex_count(records.particles(kind));
    add_by_kind("vertices", records, [](ParticleList const& list) { return streamed(vertex_count(list)); });
    add_by_kind("vertices.status", records, [](ParticleList const& list) {
        return streamed_members(std::vector(vertex_count(list), 0));
    });
    for (std::size_t i = 0; i < 4; ++i) {
        add_reals(component_name("vertices.position", i), [&](std::size_t row, char* at) {
            double const coordinate = i < 3 ? in_mm(records.position(row))[i] + 0.0 : 0;
            for (int vertex = 0; vertex < counts[kinds_[row]]; ++vertex) at = put_big_endian(at, coordinate);
            return at;
        });
    }
}

void TreeBlock::add_links(ParticleRecords const& records) {
    add_by_kind("links1", records, [](ParticleList const& list) { return streamed(links_of(list)[0]); });
    add_by_kind("links2", records, [](ParticleList const& list) { return streamed(links_of(list)[1]); });
}

void TreeBlock::add_attributes(EventBatch const& events) {
    std::vector<IntegerAttribute> const integers = integer_attributes(events);
    Texts names = {CROSS_SECTION_NAME};
    for (IntegerAttribute const& attribute : integers) names.emplace_back(attribute.name);
    add_constant("attribute_id", streamed(std::vector(names.size(), 0)));
    add_constant("attribute_name", streamed(names));

    auto const values_of = [&](std::size_t row) {
        Texts values = {cross_section_text(setup_.cross_section)};
        for (IntegerAttribute const& attribute : integers)
            values.push_back(std::to_string(attribute.values[row]));
        return values;
    };
    std::map<std::vector<int>, std::string> known;
    std::vector<int> key(integers.size());
    attribute_values.entries.fill(events.size, [&](std::size_t row) -> std::string_view {
        for (std::size_t i = 0; i < key.size(); ++i) key[i] = integers[i].values[row];
        std::string& entry = known[key];
        if (entry.empty()) entry = streamed(values_of(row));
        return entry;
    });
    attribute_values.last = values_of(events.size - 1);
    add(ATTRIBUTE_VALUES, attribute_values.entries);
}

/// A reader takes the weights' names from every entry, but adds up the tools and attributes of all.
void TreeBlock::add_run(bool starts_file) {
    auto const add_once = [&](char const* branch, Texts const& texts) {
        add(branch, fill_first(entries_, kinds_.size(), starts_file ? texts : Texts()));
    };
    add_constant("weight_names", streamed(Texts{WEIGHT_NAME}));
    auto const [name, version, description] = tool(setup_.header);
    add_once("tool_name", {name});
    add_once("tool_version", {version});
    add_once("tool_description", {description});
    Texts names, values;
    for (auto const& [key, value] :
         starts_file ? run_attributes(setup_.header, setup_.header.warnings) : KeyValues()) {
        names.push_back(key);
        values.push_back(value);
    }
    add_once("attribute_name", names);
    add_once(ATTRIBUTE_VALUES, values);
}

}  // namespace sidis::host::hepmc3
