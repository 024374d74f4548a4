#pragma once

#include <array>
#include <memory>
#include <span>

#include <sidis/card.hpp>
#include <sidis/options.hpp>
#include <sidis/sf_names.hpp>
#include <sidis/warnings.hpp>

/// Cross sections and structure functions at many points at once, on any backend. Cuts are ignored.
/// Arrays that differ in length throw InputError.
namespace sidis::batch {

using In = std::span<double const>;
/// As long as the input, or empty to leave that quantity out.
using Out = std::span<double>;

/// The photon's three columns are needed only for radiative quantities, and `excl` does without R. Angles are
/// in radians.
struct Points {
    In x, y, z, ph_t_sq, phi_h, phi;
    In tau{}, phi_k{}, R{};
};

struct SfPoints {
    In x, z, Q_sq, ph_t_sq;
};

/// The first three in GeV^-4, the last two in GeV^-6.
struct CrossSectionColumns {
    Out born{}, amm{}, nrad{}, rad{}, rad_f{};
    /// A sum of sidis::Flag. FLAG_NEGATIVE is about born and rad, and FLAG_TAIL_OUTSIDE_MODEL about rad.
    Out flags{};
    Out excl{};  ///< The exclusive tail, in GeV^-4. It needs `phys.exclusive`.
};

/// In GeV^-4. `rc_factor` is (nrad + rad_f_integ + rad_integ)/born, and NaN unless both are positive.
/// With the exclusive tail on, its numerator has excl_integ too.
struct PhotonIntegralColumns {
    Out rad_integ{}, rad_integ_err{}, rad_f_integ{}, rad_f_integ_err{}, rc_factor{};
    /// The estimated share of the hard photons' tail that lies outside the model, and so is not in
    /// `rad_integ`.
    Out tail_outside{};
    /// A sum of sidis::Flag. The corrected cross section and the tail are judged, and counted, only if one of
    /// `rc_factor`, `tail_outside` and `flags` is asked for.
    Out flags{};
    /// They need `phys.exclusive`, and always come from the deterministic rule.
    Out excl_integ{}, excl_integ_err{};
};

struct PhotonIntegration {
    /// `automatic` is Monte Carlo, with the deterministic rule for points where that misses `rel_error`.
    /// A Monte Carlo error is about 1.6 standard deviations; a deterministic one is mostly far too large.
    enum class Rule { automatic, monte_carlo, deterministic };
    Rule rule = Rule::automatic;
    double rel_error = 3e-3;  ///< For each integral; above 0 and at most 1.
};

/// theta_1..9 and H_1..9, whose products sum to the contraction of the two tensors. theta is per unit
/// helicity; H is for the card's target spin.
struct CoefficientColumns {
    enum class Term { born, amm, rad };
    Term term = Term::born;
    std::array<Out, 9> theta{}, H{};
};

/// Points that gave no ordinary value.
struct Counts {
    std::size_t unphysical = 0;     ///< Outside the phase space, or not finite; their results are NaN.
    std::size_t outside_model = 0;  ///< The structure functions are zero there.
    std::size_t unconverged = 0;    ///< A photon integral missed the error asked for.
    std::size_t negative = 0;       ///< They have FLAG_NEGATIVE.
    std::size_t tail_outside = 0;   ///< They have FLAG_TAIL_OUTSIDE_MODEL.
};

/// Needs the card's `setup.*` and `phys.*` keys.
class Evaluator {
public:
    explicit Evaluator(Card const& card, RunOptions const& options = {});
    Evaluator(Evaluator&&) noexcept;
    Evaluator& operator=(Evaluator&&) noexcept;
    ~Evaluator();

    /// Whether the card has `phys.exclusive` on.
    bool has_exclusive_tail() const;

    Counts cross_sections(Points const& points, CrossSectionColumns const& out);
    Counts integrate_photon(Points const& points, PhotonIntegralColumns const& out,
                            PhotonIntegration const& method = {});
    Counts coefficients(Points const& points, CoefficientColumns const& out);

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Needs only `phys.sf_set`, `setup.target` and `setup.hadron`.
class SfEvaluator {
public:
    explicit SfEvaluator(Card const& card, RunOptions const& options = {});
    SfEvaluator(SfEvaluator&&) noexcept;
    SfEvaluator& operator=(SfEvaluator&&) noexcept;
    ~SfEvaluator();

    Counts structure_functions(SfPoints const& points, std::array<Out, sf::COUNT> const& out);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace sidis::batch
