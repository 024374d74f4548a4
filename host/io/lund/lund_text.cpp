#include "host/io/lund/lund_text.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "host/io/text/momentum_text.hpp"

namespace sidis::host {
namespace {

/// LUND has one number for the target's spin: its length, with the sign of its largest component.
double signed_length(std::array<double, 3> const& spin) {
    double const largest = *std::ranges::max_element(spin, {}, [](double part) { return std::abs(part); });
    return std::copysign(std::hypot(spin[0], spin[1], spin[2]), largest);
}

/// Its place in the list, or 0. GEMC can divide by the speed of a parent, so the nucleon at rest is never
/// one.
int lund_parent(ParticleList const& list, Particle const& particle) {
    if (particle.incoming()) return 0;
    int const parent = places_at(list, &Particle::end, particle.origin).back();
    if (list.at(parent - 1).name != Particle::nucleon) return parent;
    return particle.name == Particle::lepton || particle.name == Particle::photon ? 1 : 0;
}

/// The columns in front of the momentum, for each particle.
std::vector<Phrase> lund_line_starts(ParticleList const& list) {
    std::vector<Phrase> starts;
    for (Particle const& particle : list) {
        auto const index = static_cast<int>(starts.size()) + 1;
        auto const daughter =
            std::ranges::find(list, index, [&](Particle const& other) { return lund_parent(list, other); });
        starts.emplace_back(fmt::format("{} 0 {:d} {} {} {}", index, particle.tracked(), particle.pdg,
                                        lund_parent(list, particle),
                                        daughter == list.end() ? 0 : daughter - list.begin() + 1));
    }
    return starts;
}

class LundEvents final : public EventText {
public:
    LundEvents(WriterSetup const& setup, EventBatch const& batch)
        : records_(batch, setup.beams, setup.record),
          type_(batch.integers("type")),
          beam_spin_(integers_if_any(batch, "beam_spin")),
          target_spin_(integers_if_any(batch, "target_spin")),
          weight_(batch.reals("weight")),
          variables_{batch.reals("x"),       batch.reals("y"),     batch.reals("z"),
                     batch.reals("ph_t_sq"), batch.reals("phi_h"), batch.reals("phi")},
          weight_scale_(setup.weight_scale) {
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            ParticleList const& list = records_.particles(kind);
            kinds_[kind].line_starts = lund_line_starts(list);
            for (int const beam_spin : {1, -1}) {
                for (int const target_spin : {1, -1})
                    kinds_[kind].headers[spin_state(beam_spin, target_spin)] =
                        header(setup, list, beam_spin, target_spin);
            }
        }
    }

    char* write(std::size_t row, char* out) override {
        std::size_t const kind = records_.kind(row);
        auto const spin = [row](std::span<std::int32_t const> spins) {
            return spins.empty() ? 1 : spins[row];
        };
        Header const& header = kinds_[kind].headers[spin_state(spin(beam_spin_), spin(target_spin_))];
        Pen pen(out);
        pen.write(header.start, type_[row], weight_text_.of({weight_[row] * weight_scale_}));
        std::array<double, 6> variables{};
        std::ranges::transform(variables_, variables.begin(),
                               [row](auto const& column) { return column[row]; });
        pen.write(variables, header.end);

        Momenta const momenta = records_.momenta(row);
        Phrase const& position = position_text_.of(records_.position(row));
        Phrase const* start = kinds_[kind].line_starts.data();
        for (Particle const& particle : records_.particles(kind)) {
            pen.write(*start++);
            momentum_text_.write(pen, particle, momenta);
            pen.write(position, '\n');
        }
        return pen.end();
    }

private:
    /// Columns 1 to 8, and 17 to 19.
    struct Header {
        Phrase start, end;
    };
    struct Kind {
        std::array<Header, 4> headers;
        std::vector<Phrase> line_starts;
    };

    static std::size_t spin_state(int beam_spin, int target_spin) {
        return (beam_spin < 0 ? 1 : 0) + (target_spin < 0 ? 2 : 0);
    }

    static Header header(WriterSetup const& setup, ParticleList const& list, int beam_spin, int target_spin) {
        constexpr std::array mass_numbers = {1, 1, 2, 3}, charges = {1, 0, 1, 2};  // by part::Nucleus
        BeamSettings const& beams = setup.beams;
        auto const nucleus = static_cast<std::size_t>(beams.target);
        // CLAS12 keeps this column in 16 bits, which no nucleus's code fits.
        int const struck = list[1].pdg == PDG_DEUTERON ? 0 : list[1].pdg;
        return {Phrase(fmt::format("{} {} {} {} {} {} {} {}", list.size(), mass_numbers.at(nucleus),
                                   charges.at(nucleus),
                                   shortest_text(target_spin * signed_length(beams.target_pol)),
                                   shortest_text(beam_spin * beams.beam_pol), list[0].pdg,
                                   shortest_text(beams.beam_energy), struck)),
                Phrase(fmt::format(" {} {} {}\n", beam_spin, target_spin,
                                   shortest_text(setup.cross_section.value)))};
    }

    ParticleRecords records_;
    std::span<std::int32_t const> type_, beam_spin_, target_spin_;
    std::span<double const> weight_;
    std::array<std::span<double const>, 6> variables_;
    double weight_scale_;
    std::array<Kind, ParticleRecords::KINDS> kinds_;
    RepeatedNumbers<1> weight_text_;
    RepeatedNumbers<3> position_text_;
    MomentumText momentum_text_;
};

std::unique_ptr<EventText> lund_events(WriterSetup const& setup, EventBatch const& batch,
                                       std::uint64_t /*first*/) {
    return std::make_unique<LundEvents>(setup, batch);
}

}  // namespace

TextFormat lund_text() {
    return {
        .head = [](FileHeader const&, Warnings const&) { return std::string(); },
        .events = lund_events,
        .ending = [](std::string last_event, Estimate const&, RunStatistics const&) { return last_event; }};
}

}  // namespace sidis::host
