#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <sidis/card.hpp>
#include <sidis/cross_section.hpp>
#include <sidis/options.hpp>
#include <sidis/statistics.hpp>

/// Azimuthal moments at a point and in bins. A moment is twice the mean of its modulation (once for LL:1),
/// divided by the polarisation it needs, with the depolarisation factor left in.
namespace sidis::asym {

/// The sine or cosine of (phi_h * the hadron's azimuth + phi_S * the spin's), in the Trento convention.
struct Modulation {
    enum Shape { sine, cosine };

    std::string_view name;  ///< Starts with the beam's polarisation, U or L, and the target's, U, L or T.
    Shape shape;
    int phi_h, phi_S;

    constexpr char beam() const { return name[0]; }
    constexpr char target() const { return name[1]; }
    /// What multiplies the mean.
    constexpr double factor() const { return phi_h == 0 && phi_S == 0 ? 1 : 2; }
};

inline constexpr Modulation SIVERS{"UT:sin(phi_h-phi_S)", Modulation::sine, 1, -1};
inline constexpr Modulation COLLINS{"UT:sin(phi_h+phi_S)", Modulation::sine, 1, 1};

/// Those of the Born cross section.
inline constexpr std::array<Modulation, 15> MODULATIONS{{
    {"UU:cos(phi_h)", Modulation::cosine, 1, 0},
    {"UU:cos(2phi_h)", Modulation::cosine, 2, 0},
    SIVERS,
    COLLINS,
    {"UT:sin(3phi_h-phi_S)", Modulation::sine, 3, -1},
    {"UT:sin(phi_S)", Modulation::sine, 0, 1},
    {"UT:sin(2phi_h-phi_S)", Modulation::sine, 2, -1},
    {"LT:cos(phi_h-phi_S)", Modulation::cosine, 1, -1},
    {"LT:cos(phi_S)", Modulation::cosine, 0, 1},
    {"LT:cos(2phi_h-phi_S)", Modulation::cosine, 2, -1},
    {"LU:sin(phi_h)", Modulation::sine, 1, 0},
    {"UL:sin(phi_h)", Modulation::sine, 1, 0},
    {"UL:sin(2phi_h)", Modulation::sine, 2, 0},
    {"LL:1", Modulation::cosine, 0, 0},
    {"LL:cos(phi_h)", Modulation::cosine, 1, 0},
}};

/// What a target's spin is along or across.
enum class SpinAxis {
    beam,    ///< As in an experiment, and in the tables below. L and T terms mix by about M x/Q.
    photon,  ///< As in the 18-term formula. Born moments are then ratios of structure functions.
};

/// The moments at one x, y, z and ph_t_sq. The phi_h and phi of `kin` are integrated over.
class PointMoments {
public:
    static PointMoments born(kin::Kinematics const& kin, sf::SfSet const& sf);
    /// With all of xs::total_parts, as for `phys.rc_method exact`.
    static PointMoments corrected(kin::Kinematics const& kin, sf::SfSet const& sf,
                                  xs::Options const& options = {});

    /// Also for one of the caller's, such as {"UU:cos(3phi_h)", Modulation::cosine, 3, 0}, up to the eighth
    /// harmonics. The error is a bound, from the photon integrals and the rule in phi_h.
    Estimate moment(Modulation const& modulation, SpinAxis axis = SpinAxis::beam) const;
    Estimate collins(SpinAxis axis = SpinAxis::beam) const { return moment(COLLINS, axis); }
    Estimate sivers(SpinAxis axis = SpinAxis::beam) const { return moment(SIVERS, axis); }

private:
    explicit PointMoments(kin::Kinematics const& kin) : kin_(kin) {}

    kin::Kinematics kin_;
    std::vector<xs::IntegratedParts> parts_;  ///< At equal steps of phi_h from 0 to pi.
};

/// In the product of all axes.
inline constexpr std::size_t MAX_BINS = 20'000;

struct Axis {
    std::string variable;  ///< Any of sidis::variables().
    /// Rising, with angles in degrees. The ends may be infinite, but those of an azimuth are at most a turn
    /// apart.
    std::vector<double> edges;

    /// From "x=0.1,0.2,0.6", or "x=0.1:0.6:5" for five equal bins. Throws InputError.
    static Axis parse(std::string_view text);
    /// Where that text may not mean what its author did, as with angles that look like radians.
    static Warnings doubts(std::string_view text);
};

/// Each is unset if it was not computed, or if the bin holds too little to give it.
struct Comparison {
    std::optional<Estimate> born, rc;
    std::optional<Estimate> ratio;  ///< rc over born. Its error includes their correlation.
};

struct Moment : Comparison {
    /// The statistical error that an experiment with the card's luminosity and polarisations would have.
    std::optional<double> projected_error;
};

struct MeanKinematics {
    double x, y, z, Q_sq, ph_t;
};

struct Bin {
    std::vector<std::array<double, 2>> edges;  ///< For each axis.
    Comparison cross_section;                  ///< In nb, inside the cuts, averaged over the spins.
    std::optional<MeanKinematics> mean;
    std::optional<double> events;    ///< In the file, or expected for the luminosity.
    std::vector<Moment> moments;     ///< For each of Table::modulations.
    std::vector<double> covariance;  ///< Of moments fitted to events, row after row; else empty.
    unsigned flags = 0;              ///< A sum of sidis::Flag.
    /// The estimated share of the radiative tail that is lost outside the model. Unset without a tail.
    std::optional<double> tail_outside{};
};

struct Table {
    struct Given {
        Modulation modulation;
        double polarisation;  ///< What it was divided by.
    };
    struct LeftOut {
        Modulation modulation;
        std::string reason;
    };

    std::vector<Axis> axes;
    std::vector<Given> modulations;
    std::vector<LeftOut> left_out;
    std::vector<Bin> bins;           ///< The last axis runs fastest.
    std::vector<std::string> notes;  ///< What a reader of these numbers must know.
    bool has_born = false, has_rc = false;
    bool from_events = false;
    std::optional<double> luminosity;  ///< fb^-1, for the projected errors.
    RunStatistics statistics;          ///< Of the trials.
    std::int64_t seed = 0;
    Warnings warnings{};
    SampledLimits limits{};
    bool reports = true;  ///< False on the MPI ranks that leave the printing to rank 0.

    /// Throws std::out_of_range if there is no such bin, or the moment was left out.
    Moment const& moment(std::size_t bin, std::string_view name) const;
};

/// Integrates the card's cross section inside its cuts, on the backend of the options, with no events.
/// It takes from 1e3 to 1e15 trials.
Table integrate(Card const& card, std::vector<Axis> const& axes, std::uint64_t trials,
                RunOptions const& options = {});

/// Fits the events of an HDF5 file. It corrects for the azimuths that the file's cuts hide.
Table extract(std::filesystem::path const& events, std::vector<Axis> const& axes,
              RunOptions const& options = {});

}  // namespace sidis::asym
