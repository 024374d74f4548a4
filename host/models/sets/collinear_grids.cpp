#include "host/models/sets/collinear_grids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <sidis/error.hpp>

#include "host/base/card/keys.hpp"
#include "host/models/grids/lhapdf_table.hpp"
#include "host/models/grids/ww_sidis.hpp"
#include "host/models/prokudin/legacy_grids.hpp"
#include "host/models/prokudin/shapes.hpp"
#include "host/models/sets/cited.hpp"

namespace sidis::host {
namespace {

using part::Hadron;

Hadron antiparticle(Hadron hadron) {
    switch (hadron) {
        case Hadron::PI_P: return Hadron::PI_M;
        case Hadron::PI_M: return Hadron::PI_P;
        case Hadron::K_P: return Hadron::K_M;
        case Hadron::K_M: return Hadron::K_P;
        default: return hadron;
    }
}

bool same_peak(sf::set::Peak const& a, sf::set::Peak const& b) {
    return a.norm == b.norm && a.a == b.a && a.b == b.b;
}

class GridChooser {
public:
    GridChooser(Settings const& settings, RunOptions const& options)
        : settings_(settings), model_(settings.model), options_(options) {}

    FlavourGrid f1() {
        if (model_.pdf) return lhapdf(*model_.pdf, std::nullopt);
        return model_.sf_data.empty() ? evolved_f1() : ww_sidis(WwFile::f1);
    }

    SpinGrids spin() const {
        if (model_.sf_data.empty()) {
            kernels::PartonShapes const shapes = parton_shapes(model_.parameters);
            return settings_.physics.legacy_tables ? legacy_spin(shapes) : evolved_spin(shapes);
        }
        sf::set::ProkudinParameters const fit;
        if (!same_peak(model_.parameters.transversity_u, fit.transversity_u) ||
            !same_peak(model_.parameters.transversity_d, fit.transversity_d)) {
            options_.warn(settings_.cite("phys.sf_data") +
                          ": h1Lperp comes from its file, so the UL terms ignore your transversity "
                          "parameters. Leave this key out to have them follow.");
        }
        return {ww_sidis(WwFile::g1), ww_sidis(WwFile::gT), ww_sidis(WwFile::soffer), ww_sidis(WwFile::h1L)};
    }

    std::vector<FlavourGrid> D1() {
        Hadron const hadron = settings_.beams.hadron;
        std::vector<FlavourGrid> grids;
        std::vector<Hadron> used;
        for (Hadron const charged : charged_parts(hadron)) {
            std::array const choices = {hadron, charged, antiparticle(charged)};
            auto const given =
                std::ranges::find_if(choices, [&](Hadron h) { return model_.fragmentation.contains(h); });
            if (given == choices.end()) {
                grids.push_back(default_D1(charged));
                continue;
            }
            used.push_back(*given);
            FlavourGrid grid = lhapdf(model_.fragmentation.at(*given), *given);
            grids.push_back(given == choices.end() - 1 ? charge_conjugate(std::move(grid)) : std::move(grid));
        }
        for (auto const& [other, choice] : model_.fragmentation) {
            if (std::ranges::find(used, other) != used.end()) continue;
            options_.note(settings_.cite(fragmentation_key(other)) + ": not used for this setup.hadron.");
        }
        return grids;
    }

    /// Of the grids that were chosen so far.
    std::vector<LhapdfCoverage> const& lhapdf_sets() const { return lhapdf_sets_; }

private:
    /// `hadron` is that of a fragmentation set's key.
    FlavourGrid lhapdf(LhapdfChoice const& choice, std::optional<Hadron> hadron) {
        std::string const key = hadron ? fragmentation_key(*hadron) : "phys.pdf";
        LhapdfRole const role{settings_.cite(key), hadron};
        bool const continuation = settings_.physics.continuation;
        LhapdfMember const member = cited(settings_, key, [&] {
            return read_lhapdf(choice.set, choice.member.value_or(0),
                               continuation ? sf::LhapdfRules::follow : sf::LhapdfRules::ignore);
        });
        FlavourGrid grid = extended_lhapdf_table(member, hadron ? EVOLVED_DOMAIN.z : EVOLVED_DOMAIN.x,
                                                 EVOLVED_DOMAIN.Q_sq, role.citation);
        // Both charged parts of a pi0 may come from one set.
        if (read_keys_.insert(key).second) {
            warn_of_content(member, role, options_);
            lhapdf_sets_.emplace_back(member, grid, role, continuation);
        }
        return grid;
    }

    FlavourGrid ww_sidis(WwFile file) const {
        EndSlope const rule = settings_.physics.legacy_tables ? EndSlope::zero_beyond : EndSlope::parabola;
        return cited(settings_, "phys.sf_data", [&] { return read_ww_grid(model_.sf_data, file, rule); });
    }

    FlavourGrid default_D1(Hadron charged) const {
        if (charged == Hadron::K_0) {
            throw InputError(fmt::format("{}: {} For K0, name an LHAPDF6 set with phys.ff.K0.",
                                         settings_.cite("setup.hadron"), PROKUDIN_HADRONS));
        }
        if (!model_.sf_data.empty()) {
            if (is_pion(charged))
                return ww_sidis(charged == Hadron::PI_P ? WwFile::D1_pi_plus : WwFile::D1_pi_minus);
            options_.warn(
                settings_.cite("phys.sf_data") +
                ": WW-SIDIS has no kaons, so D1 is the built-in one. For another, name an LHAPDF6 set with " +
                fragmentation_key(charged) + ".");
        }
        FlavourGrid positive = settings_.physics.legacy_tables ? legacy_D1(charged) : evolved_D1(charged);
        return part::charge(charged) > 0 ? std::move(positive) : charge_conjugate(std::move(positive));
    }

    Settings const& settings_;
    ModelSettings const& model_;
    RunOptions const& options_;
    std::set<std::string> read_keys_;
    std::vector<LhapdfCoverage> lhapdf_sets_;
};

}  // namespace

CollinearGrids choose_collinear_grids(Settings const& settings, bool with_spin, RunOptions const& options) {
    GridChooser chooser(settings, options);
    return {chooser.f1(), with_spin ? std::optional(chooser.spin()) : std::nullopt, chooser.D1(),
            chooser.lhapdf_sets()};
}

}  // namespace sidis::host
