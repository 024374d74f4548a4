#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <sidis/card.hpp>
#include <sidis/particles.hpp>
#include <sidis/sf_names.hpp>
#include <sidis/sf_set/prokudin_parameters.hpp>
#include <sidis/warnings.hpp>

#include "host/base/card/variables.hpp"

namespace sidis::host {

/// Each task requires the keys of the one before it, and more.
enum class Task { structure_functions, evaluate, sample, generate };

enum class RcMethod { none, approx, exact };

/// Of the exclusive tail.
enum class ExclusiveModel { off, toy, builtin, table };

struct BeamSettings {
    part::Lepton lepton = part::Lepton::E;
    int lepton_charge = -1;
    part::Nucleus target = part::Nucleus::P;
    part::Hadron hadron = part::Hadron::PI_P;
    /// Of the target in the kinematics: the proton's for nuclei treated per nucleon.
    double target_mass = MASS_P;
    double beam_energy = 0;               ///< GeV, in the lab.
    std::optional<double> target_energy;  ///< GeV per nucleon, head-on; set for a collider.
    double beam_pol = 0;
    std::array<double, 3> target_pol{};      ///< Target at rest, lepton along +z.
    std::optional<kernels::Bound> vertex_z;  ///< cm
    std::optional<double> raster_radius;     ///< cm
};

struct LhapdfChoice {
    std::string set;            ///< A name on LHAPDF_DATA_PATH, or a folder.
    std::optional<int> member;  ///< Unset is member 0.
};

struct ModelSettings {
    enum class Base { prokudin, toy, test, plugin, table };
    Base base = Base::prokudin;
    std::bitset<sf::COUNT> selected = (1U << sf::COUNT) - 1;  ///< What the filters leave.
    std::filesystem::path sf_data;                            ///< WW-SIDIS folder, or empty.
    std::filesystem::path plugin;
    std::filesystem::path table;
    std::optional<LhapdfChoice> pdf;
    std::map<part::Hadron, LhapdfChoice> fragmentation;
    sf::set::ProkudinParameters parameters;
};

struct PhysicsSettings {
    RcMethod rc_method = RcMethod::approx;
    double mass_threshold = 0;
    double soft_threshold = 0.01;
    bool exponentiate = false;
    bool continuation = true;  ///< Off with `legacy_tables`.
    bool legacy_tables = false;
    bool legacy_longitudinal_sign = false;
    bool legacy_running_alpha = false;
    ExclusiveModel exclusive = ExclusiveModel::off;
    std::filesystem::path exclusive_table;

    /// Whether the totals of a run have a part `excl`, which is zero for some hadrons.
    bool adds_exclusive_tail() const {
        return exclusive != ExclusiveModel::off && rc_method != RcMethod::none;
    }
};

struct SamplingSettings {
    /// After `generate` is resolved, exactly one of these two is set.
    std::optional<std::uint64_t> num_events;
    std::optional<double> luminosity;  ///< fb^-1 per nucleon.
    std::int64_t seed = 0;             ///< Drawn if the card has none.
    bool seed_given = false;
    bool nrad_enabled = true;
    bool rad_enabled = true;    ///< False with RcMethod::none.
    bool excl_enabled = false;  ///< The run adds the exclusive tail, and the hadron has one.
    bool unweight = true;
    bool keep_negative = false;
    double nrad_rej_scale = 0, rad_rej_scale = 0;
    /// Shares of the luminosity taken with the spin reversed.
    double flip_beam = 0, flip_target = 0;

    bool has_photons() const { return rad_enabled || excl_enabled; }
};

/// What the weights of a text format sum to over a whole run: nothing in particular, or the cross section.
enum class WeightUnit { none, nb, pb };

/// How the formats that list particles connect them: at one vertex, or through the exchanged photon.
enum class Record { flat, graph };

struct FileSettings {
    std::filesystem::path gen;  ///< Empty if the card has none.
    std::filesystem::path event = "events.h5";
    bool write_momenta = false;
    bool write_photon = true;
    bool write_sf_set = false;
    bool write_mc_coords = false;
    std::vector<kernels::VariableId> columns;
    bool single_precision = false;
    int compression = 0;  ///< zlib level.
    WeightUnit weight_unit = WeightUnit::none;
    std::optional<Record> record;  ///< Unset leaves the choice to the format.
    std::string stream_format;     ///< An extension without its first dot, or empty.
};

/// A card, checked and typed. Angles are in radians.
struct Settings {
    BeamSettings beams;
    ModelSettings model;
    PhysicsSettings physics;
    SamplingSettings mc;
    FileSettings file;
    /// By kernels::VariableId, each on the variable that the card names.
    std::array<std::optional<kernels::Bound>, kernels::variable_count> cuts;

    /// The card as given, plus the seed.
    Card card;
    /// Every key that has a value, defaults and seed included, in one standard spelling that reads back
    /// exactly. Two cards that mean the same give the same text.
    std::map<std::string, std::string> resolved;
    /// Where the card may not do what its author meant. Whoever starts work on it passes them on.
    Warnings warnings;

    /// "solid.card:11: cut.x 0.1 0.6" for a given key, else the card's name and the key; starts a message.
    std::string cite(std::string_view key) const;
};

/// Throws InputError. Notes, such as that on unused FOAM keys, go to `note` if it is set.
Settings resolve(Card const& card, Task task, std::function<void(std::string const&)> const& note = {});

/// The part of `resolved` that shapes the cross section or its phase space: what a trained grid, and files
/// to be merged, must share. It leaves out paths, since the model's own fingerprint covers their content.
std::map<std::string, std::string> physics_keys(std::map<std::string, std::string> const& resolved);

/// The key that a trained grid need not share with its card, though files to be merged must.
inline constexpr char const* CONTINUATION_KEY = "phys.continuation";
/// Whether that key is on, and could change the run's result: through the tail or through an LHAPDF set.
bool continuation_acts(Settings const& settings);

}  // namespace sidis::host
