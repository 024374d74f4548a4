#include <fmt/format.h>

#include <algorithm>

#include <sidis/error.hpp>

#include "host/models/grids/content_hash.hpp"
#include "host/models/prokudin/nucleons.hpp"
#include "host/models/prokudin/shapes.hpp"
#include "host/models/sets/collinear_grids.hpp"
#include "host/models/sets/source.hpp"

namespace sidis::host {
namespace {

void set_fused_tables(ModelSource& source, Settings const& settings, bool with_spin) {
    part::Hadron const hadron = settings.beams.hadron;
    kernels::PartonShapes const& shapes = source.view.collinear.shapes;
    source.domain = EVOLVED_DOMAIN;
    source.upload_tables =
        [parton = fuse_partons(shapes, evolved_f1(),
                               with_spin ? std::optional(evolved_spin(shapes)) : std::nullopt),
         fragmentation = fuse_fragmentation(settings.model.parameters, hadron, evolved_D1(hadron))](
            auto const& memory, UploadedModel& model) {
            model.view.collinear.parton = parton.upload(memory, model.buffers);
            model.view.collinear.fragmentation = fragmentation.upload(memory, model.buffers);
        };
}

/// Narrows the ranges of x or z, and of Q^2, to those of a grid.
void narrow_to_grid(sf::Range& fraction, sf::Range& Q_sq, FlavourGrid const& grid) {
    for (std::size_t dim = 0; sf::Range* const range : {&fraction, &Q_sq}) {
        GridAxis const& axis = grid.table.axis(dim++);
        *range = {std::max(range->lo, axis.lo()), std::min(range->hi, axis.hi())};
    }
}

/// A card for `structure-functions` need not name a spin, and then asks for all of them.
bool uses_target_spin(Settings const& settings) {
    return settings.beams.target_pol != std::array<double, 3>{} || !settings.card.get("setup.target_pol");
}

void warn_of_short_spin_grids(sf::Domain const& covered, sf::Domain const& domain, SfRegion const& measured,
                              RunOptions const& options) {
    auto const covers = [](sf::Range const& own, sf::Range const& whole, kernels::Bound const& asked) {
        return own.lo <= std::max(whole.lo, asked.lo) && own.hi >= std::min(whole.hi, asked.hi);
    };
    if (covers(covered.x, domain.x, measured.x) && covers(covered.Q_sq, domain.Q_sq, measured.Q_sq)) return;
    options.warn(fmt::format(
        "The polarised grids cover x from {:.4g} to {:.4g} and Q^2 from {:.4g} to {:.4g} GeV^2. "
        "Beyond that, some or all of the spin terms are zero. Keep to that range for asymmetries.",
        covered.x.lo, covered.x.hi, covered.Q_sq.lo, covered.Q_sq.hi));
}

ReachCheck reach_check(CollinearGrids const& grids, sf::Domain const& domain, Settings const& settings) {
    sf::Domain with_spin = domain;
    if (auto const& spin = grids.spin; spin && uses_target_spin(settings)) {
        for (FlavourGrid const* grid : {&spin->g1, &spin->gT, &spin->soffer, &spin->h1L})
            narrow_to_grid(with_spin.x, with_spin.Q_sq, *grid);
    }
    return [sets = grids.lhapdf_sets, with_spin, domain](SfReach const& reach, RunOptions const& options) {
        for (LhapdfCoverage const& set : sets) set.report(reach, domain, options);
        warn_of_short_spin_grids(with_spin, domain, reach.measured, options);
    };
}

void set_separate_tables(ModelSource& source, Settings const& settings, SfReach const& reach,
                         RunOptions const& options) {
    CollinearGrids grids = choose_collinear_grids(settings, reach.polarised.target, options);
    kernels::CollinearModel& collinear = source.view.collinear;
    narrow_to_grid(source.domain.x, source.domain.Q_sq, grids.f1);
    std::vector<std::uint64_t> hashes = {grids.f1.file_hash};
    for (std::size_t i = 0; part::Hadron const charged : charged_parts(settings.beams.hadron)) {
        narrow_to_grid(source.domain.z, source.domain.Q_sq, grids.D1[i]);
        hashes.push_back(grids.D1[i].file_hash);
        collinear.hadrons[i++] = collins_shapes(settings.model.parameters, charged);
    }
    collinear.hadron_count = static_cast<int>(grids.D1.size());
    if (source.domain.Q_sq.lo >= source.domain.Q_sq.hi) {
        throw InputError(settings.cite("phys.sf_set") +
                         ": the grids of f1 and D1 share no Q^2. Choose other sets.");
    }
    if (auto const& spin = grids.spin) {
        hashes.insert(hashes.end(),
                      {spin->g1.file_hash, spin->gT.file_hash, spin->soffer.file_hash, spin->h1L.file_hash});
    }
    source.check_reach = reach_check(grids, source.domain, settings);
    std::erase(hashes, 0);
    if (!hashes.empty()) source.file_hash = content_hash(hashes);

    source.upload_tables = [kept = std::move(grids)](auto const& memory, UploadedModel& model) {
        kernels::CollinearModel& view = model.view.collinear;
        auto const upload = [&](FlavourGrid const& grid) { return grid.upload(memory, model.buffers); };
        view.f1 = upload(kept.f1);
        for (std::size_t i = 0; i < kept.D1.size(); ++i) view.hadrons[i].D1 = upload(kept.D1[i]);
        if (!kept.spin) return;
        view.g1 = upload(kept.spin->g1);
        view.gT = upload(kept.spin->gT);
        view.soffer = upload(kept.spin->soffer);
        view.h1L = upload(kept.spin->h1L);
    };
}

}  // namespace

ModelSource prokudin_source(Settings const& settings, SfReach const& reach, RunOptions const& options) {
    ModelSettings const& model = settings.model;
    ModelSource source{.name = "prokudin"};
    source.view.widths = gaussian_widths(model.parameters);
    if (settings.physics.legacy_tables) source.view.widths.sin_phis = source.view.widths.pre;
    source.view.collinear.shapes = parton_shapes(model.parameters);
    set_nucleons(source.view, settings.beams.target, model.selected);

    bool const all_evolved = model.sf_data.empty() && !model.pdf && model.fragmentation.empty() &&
                             !settings.physics.legacy_tables && settings.beams.hadron != part::Hadron::K_0;
    source.view.kind = all_evolved ? kernels::ModelKind::gaussian : kernels::ModelKind::gaussian_separate;
    if (all_evolved) {
        set_fused_tables(source, settings, reach.polarised.target);
    } else {
        set_separate_tables(source, settings, reach, options);
    }
    if (!is_pion(settings.beams.hadron)) {
        std::string const text =
            "The set prokudin has no Collins function for kaons, so the six structure functions that "
            "rest on it alone are zero, the Collins asymmetry among them. For those, use a plug-in or a "
            "table.";
        uses_target_spin(settings) ? options.warn(text) : options.note(text);
    }
    return source;
}

}  // namespace sidis::host
