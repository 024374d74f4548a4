#include <fmt/format.h>

#include <utility>

#include "host/base/text/text_file.hpp"
#include "host/models/prokudin/nucleons.hpp"
#include "host/models/sets/cited.hpp"
#include "host/models/sets/source.hpp"
#include "host/models/sets/table_checks.hpp"
#include "host/models/sets/user_table.hpp"

namespace sidis::host {
namespace {

/// It is a warning if a spin of the card is left with no term at all.
void tell_of_absent_functions(CsvTable const& columns, Settings const& settings, RunOptions const& options) {
    if (columns.columns.size() == sf_axis_count + sf::COUNT) return;
    std::string given;
    bool for_beam = false, for_target = false;
    for (std::string_view const name : sf::NAMES) {  // F_, the beam's letter, the target's
        if (!columns.has(name)) continue;
        append_listed(given, name);
        for_beam = for_beam || name[2] != 'U';
        for_target = for_target || name[3] != 'U';
    }
    std::string const text = fmt::format("{}: the table has {}. The other functions are zero",
                                         settings.model.table.string(), given);
    bool const idle_beam = settings.beams.beam_pol != 0 && !for_beam;
    bool const idle_target = settings.beams.target_pol != std::array<double, 3>{} && !for_target;
    if (!idle_beam && !idle_target) return options.note(text + ".");
    options.warn(
        fmt::format("{}, so {} has no effect.", text, idle_target ? "setup.target_pol" : "setup.beam_pol"));
}

}  // namespace

ModelSource table_source(Settings const& settings, kernels::Polarised polarised, RunOptions const& options) {
    std::filesystem::path const& path = settings.model.table;
    CsvTable const columns = cited(settings, "phys.sf_table", [&] { return read_sf_columns(path); });
    UserTable user =
        cited(settings, "phys.sf_table", [&] { return make_user_table(columns, path.string(), polarised); });
    tell_of_absent_functions(columns, settings, options);

    PerSfAxis<sf::Range> ranges{};
    for (std::size_t dim = 0; dim < sf_axis_count; ++dim)
        ranges[dim] = {user.table.axis(dim).lo(), user.table.axis(dim).hi()};
    ModelSource source{as_domain(ranges), "table", user.hash};
    set_whole_target(source.view, settings.beams.target, settings.model.selected);
    std::vector<HostTable<4>> tables;
    tables.push_back(std::move(user.table));
    warn_of_azimuth_at_zero(tables, source.view, polarised, settings.cite("phys.sf_table"), options);
    source.set_tables(std::move(tables));
    return source;
}

}  // namespace sidis::host
