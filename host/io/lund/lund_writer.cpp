#include "host/io/lund/lund_writer.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "host/io/events/particle_record.hpp"
#include "host/io/output/text_output.hpp"

namespace sidis::host {
namespace {

/// Lines of numbers, each in the shortest form that reads back exactly.
class NumberLines {
public:
    explicit NumberLines(PartialFile const& file) : file_(file), buffer_(std::size_t{1} << 18) {}

    template <class... Numbers>
    void add(Numbers... numbers) {
        constexpr std::size_t longest_number = 32;
        if (buffer_.size() - used_ < longest_number * sizeof...(numbers)) drain();
        (put(numbers), ...);
        buffer_[used_ - 1] = '\n';
    }

    void close() {
        drain();
        file_.close();
        file_.require_good();
    }

private:
    template <class Number>
    void put(Number number) {
        char* const start = &buffer_[used_];
        char* end = start;
        if (number == 0) {  // common, and keeps "-0" out
            *end++ = '0';
        } else {
            end = std::to_chars(start, buffer_.data() + buffer_.size(), number).ptr;
        }
        *end++ = ' ';
        used_ += end - start;
    }

    void drain() {
        file_.write(buffer_.data(), static_cast<std::streamsize>(std::exchange(used_, 0)));
        file_.require_good();
    }

    TextOutput file_;
    std::vector<char> buffer_;
    std::size_t used_ = 0;
};

/// LUND has one number for the target's spin: its length, with the sign of its largest component.
double signed_length(std::array<double, 3> const& spin) {
    double const largest = *std::ranges::max_element(spin, {}, [](double part) { return std::abs(part); });
    return std::copysign(std::hypot(spin[0], spin[1], spin[2]), largest);
}

class LundWriter final : public InOrderWriter {
public:
    explicit LundWriter(WriterSetup const& setup)
        : lines_(setup.path),
          beams_(setup.beams),
          cross_section_(setup.cross_section.value),
          weight_scale_(setup.weight_scale) {}

    void write(EventBatch const& batch) override {
        constexpr std::array mass_numbers = {1, 1, 2, 3}, charges = {1, 0, 1, 2};  // by part::Nucleus
        auto const nucleus = static_cast<std::size_t>(beams_.target);
        double const target_pol = signed_length(beams_.target_pol);
        auto const spins = [&](char const* name) {
            return batch.has(name) ? batch.integers(name) : std::span<std::int32_t const>();
        };
        auto const type = batch.integers("type"), beam_spins = spins("beam_spin"),
                   target_spins = spins("target_spin");
        auto const weight = batch.reals("weight"), x = batch.reals("x"), y = batch.reals("y"),
                   z = batch.reals("z"), ph_t_sq = batch.reals("ph_t_sq"), phi_h = batch.reals("phi_h"),
                   phi = batch.reals("phi");

        ParticleRecords records(batch, beams_);
        for (std::size_t i = 0; i < batch.size; ++i) {
            std::vector<Particle> const& particles = records.particles(i);
            int const beam_spin = beam_spins.empty() ? 1 : beam_spins[i];
            int const target_spin = target_spins.empty() ? 1 : target_spins[i];
            // CLAS12 keeps this column in 16 bits, which no nucleus's code fits.
            int const struck = particles[1].pdg == PDG_DEUTERON ? 0 : particles[1].pdg;
            lines_.add(particles.size(), mass_numbers.at(nucleus), charges.at(nucleus),
                       target_spin * target_pol, beam_spin * beams_.beam_pol, particles[0].pdg,
                       beams_.beam_energy, struck, type[i], weight[i] * weight_scale_, x[i], y[i], z[i],
                       ph_t_sq[i], phi_h[i], phi[i], beam_spin, target_spin, cross_section_);
            write_particles(particles, records.vertex(i));
        }
    }

    void finish(RunStatistics const& /*statistics*/, bool /*complete*/) override { lines_.close(); }

private:
    void write_particles(std::vector<Particle> const& particles, std::array<double, 3> const& vertex) {
        constexpr int beam = 1, nucleon = 2, lepton = 3, hadron = 4;
        int index = 0;
        for (Particle const& p : particles) {
            ++index;
            int const parent = index <= nucleon ? 0 : index == lepton || p.pdg == PDG_PHOTON ? beam : nucleon;
            int const daughter = index == beam ? lepton : index == nucleon ? hadron : 0;
            lines_.add(index, 0, p.role == Particle::Role::tracked ? 1 : 0, p.pdg, parent, daughter, p.px,
                       p.py, p.pz, p.E, p.mass, vertex[0], vertex[1], vertex[2]);
        }
    }

    NumberLines lines_;
    BeamSettings beams_;
    double cross_section_, weight_scale_;
};

}  // namespace

std::unique_ptr<FormatWriter> make_lund_writer(WriterSetup const& setup) {
    return std::make_unique<LundWriter>(setup);
}

}  // namespace sidis::host
