#include <limits>
#include <utility>

#include "host/base/card/keys.hpp"
#include "host/base/card/readers.hpp"

namespace sidis::host {
namespace readers {
namespace {

using enum Key::Role;
using Base = ModelSettings::Base;
using Keys = std::vector<Key>;

constexpr std::int64_t MAX_EVENTS = 1'000'000'000'000'000;
constexpr Range ENERGY{0, 1e7, false};
constexpr std::array<std::string_view, 4> STREAM_FORMATS = {"hepmc3", "lund", "hepmc3.gz", "lund.gz"};

/// In the order of part::Hadron.
std::vector<std::string_view> hadron_names() {
    return {"pi0 pion0", "pi+ pion+", "pi- pion-", "K0 kaon0", "K+ kaon+", "K- kaon-"};
}

Keys setup_keys() {
    auto const beams = [](auto field) { return into(&Settings::beams, field); };
    auto const store_beam = [](Settings& s, std::size_t i) {
        s.beams.lepton = static_cast<part::Lepton>(i / 2);
        s.beams.lepton_charge = i % 2 == 0 ? -1 : 1;
    };
    return {
        {"setup.beam", physics,
         choice({"e e- electron", "e+ positron", "mu mu- muon", "mu+ antimuon", "tau tau- tauon"},
                store_beam),
         "The lepton beam; e, mu and tau are negative.", "", Task::evaluate},
        {"setup.target", physics,
         choice({"p proton", "n neutron", "d deuteron", "He3 3He helium3"},
                [](Settings& s, std::size_t i) { s.beams.target = static_cast<part::Nucleus>(i); }),
         "The target. Cross sections on d and He3 are per nucleon.", "", Task::structure_functions},
        {"setup.hadron", physics,
         choice(hadron_names(),
                [](Settings& s, std::size_t i) { s.beams.hadron = static_cast<part::Hadron>(i); }),
         "The detected hadron.", "", Task::structure_functions},
        {"setup.beam_energy", physics,
         real("GeV", Quantity::energy, ENERGY, beams(&BeamSettings::beam_energy)),
         "The lepton's energy in the lab.", "", Task::evaluate},
        {"setup.target_energy", physics,
         real("GeV per nucleon", Quantity::energy, ENERGY, beams(&BeamSettings::target_energy)),
         "Makes a head-on collider. Without it the target is at rest."},
        {"setup.beam_pol", physics,
         real("-1 to 1", Quantity::fraction, {-1, 1}, beams(&BeamSettings::beam_pol)),
         "The beam's longitudinal polarisation.", "", Task::evaluate},
        {"setup.target_pol", physics, target_spin(),
         "The target's polarisation in its rest frame, with the lepton along +z. Length at most 1.", "",
         Task::evaluate},
        {"setup.vertex_z", run, vertex_range(), "Spreads the vertex evenly along the beam."},
        {"setup.raster", run, real("cm", Quantity::length, {0, 1e3}, beams(&BeamSettings::raster_radius)),
         "Spreads the vertex evenly over a disc of this radius."},
    };
}

Keys correction_keys() {
    auto const phys = [](auto field) { return into(&Settings::physics, field); };
    return {
        {"phys.rc_method", physics,
         choice({"none", "approx", "exact"},
                [](Settings& s, std::size_t i) { s.physics.rc_method = static_cast<RcMethod>(i); }),
         "Radiative corrections: none is Born, approx drops the finite soft-photon remainder, "
         "exact keeps it.",
         "", Task::sample},
        {"phys.mass_threshold", physics,
         real("GeV", Quantity::energy, ENERGY, phys(&PhysicsSettings::mass_threshold)),
         "Least mass of the unseen hadrons, from the target's mass to that plus the hadron's.", "",
         Task::evaluate},
        {"phys.soft_threshold", physics,
         real("GeV", Quantity::energy, ENERGY, phys(&PhysicsSettings::soft_threshold)),
         "Photon energy that divides non-radiative from radiative events, in the rest frame of p + q - p_h.",
         "0.01"},
        {"phys.exponentiate", physics, on_off(phys(&PhysicsSettings::exponentiate)),
         "Sums soft photons to all orders.", "off"},
        // Not of the role `physics`, since a grid serves either setting.
        {CONTINUATION_KEY, run, on_off(phys(&PhysicsSettings::continuation)),
         "Continues the structure functions below their lowest Q^2, where radiation reaches, and an LHAPDF "
         "set beyond its nodes.",
         "on"},
        {"phys.exclusive", physics, exclusive_model(),
         "The model of the exclusive radiative tail, e N -> e' h N' gamma, which is added to the "
         "corrections.",
         "off"},
        {"phys.exclusive_table", source, path("file or folder", phys(&PhysicsSettings::exclusive_table)),
         "For phys.exclusive table: a MAID table of HAPRAD or SIMC, or a folder with SIMC's four."},
        {"phys.legacy", physics, legacy(), "Reproduces known defects of SIDIS-RC EvGen, for comparisons.",
         "none"},
    };
}

Key only_for(Base base, Key key) {
    key.only_for = base;
    return key;
}

Keys model_keys() {
    auto const model = [](auto field) { return into(&Settings::model, field); };
    Keys keys = {
        {"phys.sf_set", physics, sf_set(), "The structure functions. Each filter sets some of them to zero.",
         "", Task::structure_functions},
        only_for(Base::plugin, {"phys.sf_plugin", source, path("file", model(&ModelSettings::plugin)),
                                "The shared library of the set `plugin`."}),
        only_for(Base::table, {"phys.sf_table", source, path("file", model(&ModelSettings::table)),
                               "The CSV or HDF5 file of the set `table`."}),
        only_for(Base::prokudin, {"phys.sf_data", source, path("folder", model(&ModelSettings::sf_data)),
                                  "WW-SIDIS grids, in place of the built-in evolution."}),
        only_for(Base::prokudin, {"phys.pdf", source, lhapdf(model(&ModelSettings::pdf)),
                                  "An LHAPDF6 set for f1: a name on LHAPDF_DATA_PATH, or a folder."}),
    };
    for (std::size_t i = 0; i < hadron_names().size(); ++i) {
        auto const hadron = static_cast<part::Hadron>(i);
        auto const store = [hadron](Settings& s, LhapdfChoice const& set) {
            s.model.fragmentation[hadron] = set;
        };
        std::string const meaning = "An LHAPDF6 set for D1 of " + spell_choice(hadron_names()[i]) + ".";
        keys.push_back(only_for(Base::prokudin, {fragmentation_key(hadron), source, lhapdf(store), meaning}));
    }
    return keys;
}

Keys model_parameter_keys() {
    using P = sf::set::ProkudinParameters;
    auto const scale = [](std::string const& name, double P::*field, char const* meaning) {
        auto const store = [field](Settings& s, double value) { s.model.parameters.*field = value; };
        return only_for(Base::prokudin, {"phys.model." + name, physics,
                                         real("GeV^2", Quantity::energy_sq, {0, 100, false}, store), meaning,
                                         spell_numbers({P{}.*field})});
    };
    auto const shape = [](std::string const& name, sf::set::Peak P::*field, char const* meaning) {
        sf::set::Peak const fit = P{}.*field;
        return only_for(Base::prokudin, {"phys.model." + name, physics, peak(field), meaning,
                                         spell_numbers({fit.norm, fit.a, fit.b})});
    };
    return {
        scale("width_f1", &P::width_f1, "Mean squared transverse momentum of f1."),
        scale("width_g1", &P::width_g1, "Mean squared transverse momentum of g1."),
        scale("width_h1", &P::width_h1, "Mean squared transverse momentum of h1."),
        scale("width_D1", &P::width_D1, "Mean squared transverse momentum of D1."),
        scale("sivers_mass_sq", &P::sivers_mass_sq, "Narrows the Sivers function against f1."),
        scale("boer_mulders_mass_sq", &P::boer_mulders_mass_sq,
              "Narrows the Boer-Mulders function against f1."),
        scale("pretzelosity_mass_sq", &P::pretzelosity_mass_sq, "Narrows pretzelosity against f1."),
        scale("collins_mass_sq", &P::collins_mass_sq, "Narrows the Collins function against D1."),
        shape("sivers_u", &P::sivers_u, "Shape in x of the Sivers function of u."),
        shape("sivers_d", &P::sivers_d, "Shape in x of the Sivers function of d."),
        shape("boer_mulders_u", &P::boer_mulders_u, "Shape in x of the Boer-Mulders function of u."),
        shape("boer_mulders_d", &P::boer_mulders_d, "Shape in x of the Boer-Mulders function of d."),
        shape("transversity_u", &P::transversity_u, "Shape in x of the transversity of u."),
        shape("transversity_d", &P::transversity_d, "Shape in x of the transversity of d."),
        shape("pretzelosity_u", &P::pretzelosity_u, "Shape in x of the pretzelosity of u."),
        shape("pretzelosity_d", &P::pretzelosity_d, "Shape in x of the pretzelosity of d."),
        shape("collins_favoured", &P::collins_favoured, "Shape in z of the favoured Collins function."),
        shape("collins_unfavoured", &P::collins_unfavoured, "Shape in z of the unfavoured Collins function."),
    };
}

Keys cut_keys() {
    Keys keys;
    for (Variable const& variable : variable_table())
        keys.push_back({variable.cut_key(), physics, cut(variable), std::string(variable.meaning)});
    return keys;
}

Keys sampling_keys() {
    using S = SamplingSettings;
    auto const mc = [](auto field) { return into(&Settings::mc, field); };
    return {
        {"mc.num_events", run, count("1 to 1e15", 1, MAX_EVENTS, mc(&S::num_events)),
         "Events to write. `generate` needs this or mc.luminosity."},
        {"mc.luminosity", run,
         real("fb^-1 per nucleon", Quantity::luminosity, {0, 1e12, false}, mc(&S::luminosity)),
         "Writes a Poisson number of events for this luminosity."},
        {"mc.seed", run, seed(), "Without one, a seed is drawn and recorded."},
        {"mc.nrad.enable", physics, on_off(mc(&S::nrad_enabled)), "Non-radiative events.", "on"},
        {"mc.rad.enable", physics, on_off(mc(&S::rad_enabled)),
         "Radiative events, unless phys.rc_method is none.", "on"},
        {"mc.unweight", run, on_off(mc(&S::unweight)),
         "Gives every event a weight of size 1. Off by default if the card sets a rej_scale.", "on"},
        {"mc.negative_weights", run,
         choice({"clip", "keep"}, [](Settings& s, std::size_t i) { s.mc.keep_negative = i == 1; }),
         "Drops events where the cross section is negative, or writes them with a negative weight.", "clip"},
        {"mc.nrad.gen.rej_scale", run, real("weight", Quantity::number, {0, 1e12}, mc(&S::nrad_rej_scale)),
         "Partial unweighting: a smaller non-radiative weight is raised to this or dropped.", "0"},
        {"mc.rad.gen.rej_scale", run, real("weight", Quantity::number, {0, 1e12}, mc(&S::rad_rej_scale)),
         "Partial unweighting: a smaller radiative weight is raised to this or dropped.", "0"},
        {"mc.flip_beam", physics, flip(mc(&S::flip_beam)),
         "Share of the luminosity taken with the beam's helicity reversed; on is 0.5.", "off"},
        {"mc.flip_target", physics, flip(mc(&S::flip_target)),
         "Share of the luminosity taken with the target's spin reversed; on is 0.5.", "off"},
    };
}

Keys file_keys() {
    using F = FileSettings;
    auto const file = [](auto field) { return into(&Settings::file, field); };
    return {
        {"file.event", run, path("file", file(&F::event)),
         "The output, or - for standard output. Its extension picks the format: .h5, .root, .lund or .dat, "
         ".hepmc3, .hepmc3.tree.root; text may end in .gz.",
         "events.h5"},
        {"file.gen", run, path("file", file(&F::gen)),
         "The trained grid: `initialize` writes it, and `generate` reads it if it exists."},
        {"file.write_momenta", run, on_off(file(&F::write_momenta)), "Stores four-momenta.", "off"},
        {"file.write_photon", run, on_off(file(&F::write_photon)), "Stores the photon among the momenta.",
         "on"},
        {"file.write_sf_set", run, on_off(file(&F::write_sf_set)), "Stores the 18 structure functions.",
         "off"},
        {"file.write_mc_coords", run, on_off(file(&F::write_mc_coords)), "Stores the sampler's coordinates.",
         "off"},
        {"file.columns", run, stored_variables(),
         "Stores these variables too. `sidis-gpu help variables` lists them."},
        {"file.precision", run,
         choice({"double", "single"}, [](Settings& s, std::size_t i) { s.file.single_precision = i == 1; }),
         "Precision of the real columns of an HDF5 file.", "double"},
        {"file.compression", run,
         integer("0 to 9", 0, 9,
                 [](Settings& s, std::int64_t level) { s.file.compression = static_cast<int>(level); }),
         "Level of deflate in an HDF5, ROOT or .gz file.", "0"},
        {"file.weight_unit", run,
         choice({"none", "nb", "pb"},
                [](Settings& s, std::size_t i) { s.file.weight_unit = static_cast<WeightUnit>(i); }),
         "Scales the weights of LUND and HepMC3 so that they sum to the cross section in this unit, over all "
         "shards of a run.",
         "none"},
        {"file.record", run,
         choice({"flat", "graph"},
                [](Settings& s, std::size_t i) { s.file.record = static_cast<Record>(i); }),
         "The particles of LUND and HepMC3: flat has one vertex, and graph adds the exchanged photon. "
         "Without "
         "it, only .hepmc3.tree.root is a graph."},
        {"file.stream_format", run,
         choice({STREAM_FORMATS.begin(), STREAM_FORMATS.end()},
                [](Settings& s, std::size_t i) { s.file.stream_format = STREAM_FORMATS.at(i); }),
         "The format of standard output, and of a pipe whose name does not tell. Without it, hepmc3."},
    };
}

Keys sidisgen_only_keys() {
    Keys keys = {
        {"version", inert, format_version(), "sidisgen's card format. No effect."},
        {"strict", inert, on_off(nowhere), "No effect: a key that a command does not use is never an error."},
    };
    using Limits = std::numeric_limits<std::int64_t>;
    ValueReader const whole = integer("integer", Limits::min(), Limits::max(), nowhere);
    ValueReader const number = real("number", Quantity::number, {-1e300, 1e300}, nowhere);
    char const* const meaning = "For sidisgen's FOAM sampler. No effect.";
    for (std::string const prefix : {"mc.nrad.init.", "mc.rad.init."}) {
        keys.push_back(
            {prefix + "max_cells", foam, count("integer", Limits::min(), Limits::max(), nowhere), meaning});
        keys.push_back({prefix + "target_eff", foam, number, meaning});
        keys.push_back({prefix + "scale_exp", foam, number, meaning});
        keys.push_back({prefix + "uid", foam, whole, meaning});
    }
    return keys;
}

Keys all_keys() {
    Keys keys;
    for (auto const group : {setup_keys, correction_keys, model_keys, model_parameter_keys, cut_keys,
                             sampling_keys, file_keys, sidisgen_only_keys}) {
        for (Key& key : group()) keys.push_back(std::move(key));
    }
    return keys;
}

}  // namespace
}  // namespace readers

std::vector<Key> const& key_table() {
    static std::vector<Key> const table = readers::all_keys();
    return table;
}

std::string fragmentation_key(part::Hadron hadron) {
    return "phys.ff." + spell_choice(readers::hadron_names().at(static_cast<std::size_t>(hadron)));
}

}  // namespace sidis::host
