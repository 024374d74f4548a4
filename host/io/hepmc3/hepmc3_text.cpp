#include "host/io/hepmc3/hepmc3_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "host/io/hepmc3/hepmc3_content.hpp"
#include "host/io/text/momentum_text.hpp"

namespace sidis::host {
namespace {

std::string hepmc_escaped(std::string const& text) {
    std::string escaped;
    for (char const c : text) escaped += c == '\n' ? "\\|" : c == '\\' ? "\\\\" : std::string(1, c);
    return escaped;
}

/// Run attributes come before the events, and the warnings of a run's statistics after them. The attribute
/// `warnings_padding` keeps room for those.
std::string hepmc_head(FileHeader const& header, Warnings const& warnings) {
    constexpr std::size_t spare = 2000;
    auto const size_of = [](Warnings const& list) { return hepmc_escaped(as_lines(list)).size(); };
    std::size_t const room = size_of(header.warnings) + spare;
    // Whole ones only: a reader fails on half an escape, or half a character.
    Warnings kept = warnings;
    while (size_of(kept) >= room) kept.pop_back();
    KeyValues attributes = hepmc3::run_attributes(header, kept);
    for (auto& [name, value] : attributes) value = hepmc_escaped(value);
    attributes["warnings_padding"] = std::string(room - size_of(kept), '.');

    std::string head = fmt::format("HepMC::Version 3.01.02\nHepMC::Asciiv3-START_EVENT_LISTING\nW {}\nT {}\n",
                                   hepmc3::WEIGHT_NAME, fmt::join(hepmc3::tool(header), "\\|"));
    for (auto const& [name, value] : attributes) head += fmt::format("A {} {}\n", name, value);
    return head;
}

/// Every line but the first starts with the newline of the one before.
std::string attribute_start(char const* name) { return fmt::format("\nA 0 {}", name); }

/// Readers keep the cross section of the last event.
std::string hepmc_ending(std::string last_event, Estimate const& cross_section, RunStatistics const& run) {
    if (!last_event.empty()) {
        std::string const start = attribute_start(hepmc3::CROSS_SECTION_NAME) + ' ';
        std::size_t const at = last_event.find(start) + start.size();
        last_event.replace(at, last_event.find('\n', at) - at,
                           hepmc3::cross_section_text(cross_section, &run));
    }
    return last_event + "HepMC::Asciiv3-END_EVENT_LISTING\n\n";
}

class Hepmc3Events final : public EventText {
public:
    Hepmc3Events(WriterSetup const& setup, EventBatch const& batch, std::uint64_t first)
        : records_(batch, setup.beams, setup.record),
          weight_(batch.reals("weight")),
          weight_scale_(setup.weight_scale),
          part_(setup.part),
          first_(first),
          cross_section_(attribute_start(hepmc3::CROSS_SECTION_NAME) + ' ' +
                         hepmc3::cross_section_text(setup.cross_section)) {
        for (auto const& [name, values] : hepmc3::integer_attributes(batch))
            attributes_.emplace_back(attribute_start(name), values);
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind)
            kinds_[kind] = describe(records_.particles(kind));
    }

    char* write(std::size_t row, char* out) override {
        std::size_t const kind = records_.kind(row);
        Pen pen(out);
        pen.write('E', part_.event_number(first_ + row), kinds_[kind].counts,
                  weight_text_.of({weight_[row] * weight_scale_}), cross_section_);
        for (auto const& [start, values] : attributes_) pen.write(start, values[row]);

        Momenta const momenta = records_.momenta(row);
        std::array<double, 3> const position = hepmc3::in_mm(records_.position(row));
        Lines const* lines = kinds_[kind].particles.data();
        for (Particle const& particle : records_.particles(kind)) {
            if (lines->vertex) {
                pen.write(*lines->vertex);
                if (position != std::array<double, 3>{})
                    pen.write(' ', '@', position_text_.of(position), ' ', '0');
            }
            pen.write(lines->start);
            momentum_text_.write(pen, particle, momenta);
            pen.write(lines++->status);
        }
        pen.write('\n');
        return pen.end();
    }

private:
    /// Of a particle, and of its vertex if it is the first from there.
    struct Lines {
        std::optional<Phrase> vertex;
        Phrase start, status;
    };
    struct Kind {
        Phrase counts;
        std::vector<Lines> particles;
    };

    static Kind describe(ParticleList const& list) {
        Kind kind{Phrase(fmt::format(" {} {}\nU GEV MM\nW", vertex_count(list), list.size())), {}};
        int vertices = 0;
        for (Particle const& particle : list) {
            Lines& lines = kind.particles.emplace_back();
            if (particle.origin > vertices) {
                vertices = particle.origin;
                lines.vertex.emplace(fmt::format("\nV {} 0 [{}]", -vertices,
                                                 fmt::join(places_at(list, &Particle::end, vertices), ",")));
            }
            lines.start =
                Phrase(fmt::format("\nP {} {} {}", kind.particles.size(), -particle.origin, particle.pdg));
            lines.status = Phrase(fmt::format(" {}", hepmc3::status(particle)));
        }
        return kind;
    }

    ParticleRecords records_;
    std::span<double const> weight_;
    double weight_scale_;
    RunPart part_;
    std::uint64_t first_;
    Phrase cross_section_;
    std::vector<std::pair<Phrase, std::span<std::int32_t const>>> attributes_;
    std::array<Kind, ParticleRecords::KINDS> kinds_;
    RepeatedNumbers<1> weight_text_;
    RepeatedNumbers<3> position_text_;
    MomentumText momentum_text_;
};

std::unique_ptr<EventText> hepmc_events(WriterSetup const& setup, EventBatch const& batch,
                                        std::uint64_t first) {
    return std::make_unique<Hepmc3Events>(setup, batch, first);
}

}  // namespace

TextFormat hepmc3_text() { return {hepmc_head, hepmc_events, hepmc_ending}; }

}  // namespace sidis::host
