#include "host/io/hepmc3/hepmc3_writer.hpp"

#include <sidis/error.hpp>

#ifdef SIDIS_HAS_HEPMC3

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenParticle.h>
#include <HepMC3/GenVertex.h>
#include <HepMC3/WriterAscii.h>

#include <fmt/format.h>

#include "host/io/events/normalisation.hpp"
#include "host/io/events/particle_record.hpp"
#include "host/io/output/text_output.hpp"

namespace sidis::host {
namespace {

constexpr double CM_TO_MM = 10;
/// Run attributes come before the events, and the warnings of a run's statistics after them. This attribute
/// follows `warnings` in the file, and keeps room for those.
constexpr std::string_view PADDING_NAME = "warnings_padding";
constexpr std::size_t PADDING_SIZE = 2000;

int hepmc_status(Particle::Role role) {
    return role == Particle::Role::incoming ? 4 : role == Particle::Role::tracked ? 1 : 3;
}

std::shared_ptr<HepMC3::GenRunInfo> describe_run(FileHeader const& header) {
    auto run = std::make_shared<HepMC3::GenRunInfo>();
    run->set_weight_names({"Default"});
    std::size_t const space = header.program.find(' ');
    run->tools().push_back({header.program.substr(0, space), header.program.substr(space + 1),
                            "Polarised SIDIS with QED radiative corrections"});
    KeyValues attributes = header.params;
    for (auto const& [name, range] : header.limits)
        attributes["limits." + name] = fmt::format("{} {}", range[0], range[1]);
    attributes["warnings"] = as_lines(header.warnings);
    attributes.emplace(PADDING_NAME, std::string(PADDING_SIZE, '.'));
    for (auto const& [key, text] : attributes) {
        run->add_attribute(key, std::make_shared<HepMC3::StringAttribute>(text));
    }
    return run;
}

/// As the library writes an attribute.
std::string hepmc_escaped(std::string const& text) {
    std::string escaped;
    for (char const c : text) escaped += c == '\n' ? "\\|" : c == '\\' ? "\\\\" : std::string(1, c);
    return escaped;
}

/// Lengthens the attribute `warnings` of a closed file from `written` to `all`, which starts with those.
void append_warnings(PartialFile const& file, Warnings const& written, Warnings const& all) {
    std::string const more = hepmc_escaped(as_lines(all).substr(as_lines(written).size()));
    if (more.empty()) return;
    std::string const next_line = fmt::format("\nA {} ", PADDING_NAME);
    std::string head(std::min<std::uint64_t>(file.size(), 1U << 20U), '\0');
    file.read_at(0, head);
    std::size_t const at = head.find(next_line);
    if (at == std::string::npos)
        throw std::runtime_error(file.name().string() + ": cannot add its warnings.");
    file.write_at(at, more.substr(0, PADDING_SIZE - 1) + next_line);
    file.flush();
}

/// Readers keep the last event's cross section, so each event waits for the next one or for the end.
class Hepmc3Writer final : public InOrderWriter {
public:
    explicit Hepmc3Writer(WriterSetup const& setup)
        : setup_(setup),
          file_(setup.path),
          run_(describe_run(setup.header)),
          writer_(file_, run_),
          event_(run_, HepMC3::Units::GEV, HepMC3::Units::MM) {}

    /// The library's destructor would end the listing, and so make a broken file look whole.
    ~Hepmc3Writer() override { file_.close(); }

    void write(EventBatch const& batch) override {
        std::vector<std::pair<std::string, std::span<std::int32_t const>>> spins;
        for (char const* name : {"beam_spin", "target_spin"}) {
            if (batch.has(name)) spins.emplace_back(name, batch.integers(name));
        }
        auto const weight = batch.reals("weight");
        auto const type = batch.integers("type");
        ParticleRecords records(batch, setup_.beams);
        weights_.add(weight.first(batch.size));
        for (std::size_t i = 0; i < batch.size; ++i) {
            write_waiting_event(setup_.cross_section, -1, -1);
            start_event(records.particles(i), records.vertex(i));
            event_.weights() = {weight[i] * setup_.weight_scale};
            event_.add_attribute("signal_process_id", std::make_shared<HepMC3::IntAttribute>(type[i]));
            for (auto const& [name, values] : spins) {
                event_.add_attribute(name, std::make_shared<HepMC3::IntAttribute>(values[i]));
            }
        }
    }

    void finish(RunStatistics const& statistics, bool complete) override {
        write_waiting_event(weights_.cross_section(statistics, Weighting::of(setup_.header.params)),
                            static_cast<long>(statistics.events), static_cast<long>(statistics.trials()));
        writer_.close();
        if (file_.is_open()) file_.close();
        file_.require_good();
        append_warnings(setup_.path, setup_.header.warnings,
                        EventFileInfo{setup_.path.name(), setup_.header, statistics, complete}.warnings());
    }

private:
    void start_event(std::vector<Particle> const& particles, std::array<double, 3> const& position) {
        event_.clear();
        event_.set_event_number(setup_.part.event_number(started_++));
        auto const vertex = std::make_shared<HepMC3::GenVertex>(
            HepMC3::FourVector(position[0] * CM_TO_MM, position[1] * CM_TO_MM, position[2] * CM_TO_MM, 0));
        for (Particle const& p : particles) {
            auto const particle = std::make_shared<HepMC3::GenParticle>(
                HepMC3::FourVector(p.px, p.py, p.pz, p.E), p.pdg, hepmc_status(p.role));
            particle->set_generated_mass(p.mass);
            if (p.role == Particle::Role::incoming) {
                vertex->add_particle_in(particle);
            } else {
                vertex->add_particle_out(particle);
            }
        }
        event_.add_vertex(vertex);
    }

    /// HepMC3 takes -1 for an unknown count.
    void write_waiting_event(Estimate const& nb, long accepted, long attempted) {
        if (started_ == 0) return;
        auto const cross_section = std::make_shared<HepMC3::GenCrossSection>();
        event_.set_cross_section(cross_section);
        cross_section->set_cross_section(nb.value * NB_TO_PB, nb.error * NB_TO_PB, accepted, attempted);
        writer_.write_event(event_);
        file_.require_good();
    }

    WriterSetup setup_;
    WeightSums weights_;
    TextOutput file_;
    std::shared_ptr<HepMC3::GenRunInfo> run_;
    HepMC3::WriterAscii writer_;
    HepMC3::GenEvent event_;
    std::uint64_t started_ = 0;
};

}  // namespace

void require_hepmc3(std::filesystem::path const& /*path*/) {}

std::unique_ptr<FormatWriter> make_hepmc3_writer(WriterSetup const& setup) {
    return std::make_unique<Hepmc3Writer>(setup);
}

}  // namespace sidis::host

#else

namespace sidis::host {

void require_hepmc3(std::filesystem::path const& path) {
    throw InputError(path.string() +
                     ": this build has no HepMC3. Install it (Debian: libhepmc3-dev) and build again, "
                     "or write a .h5 file and convert it later.");
}

std::unique_ptr<FormatWriter> make_hepmc3_writer(WriterSetup const& setup) {
    require_hepmc3(setup.path.name());
    return nullptr;
}

}  // namespace sidis::host

#endif
