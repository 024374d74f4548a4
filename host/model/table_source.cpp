#include <fmt/core.h>

#include <utility>

#include "host/model/cited.hpp"
#include "host/model/source.hpp"
#include "host/model/user_table.hpp"
#include "host/prokudin/nucleons.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {

ModelSource table_source(Settings const& settings, kernels::Polarised polarised, RunOptions const& options) {
    std::filesystem::path const& path = settings.model.table;
    CsvTable const columns = cited(settings, "phys.sf_table", [&] { return read_sf_columns(path); });
    UserTable user =
        cited(settings, "phys.sf_table", [&] { return make_user_table(columns, path.string(), polarised); });
    std::string given;
    for (std::string_view const name : sf::NAMES) {
        if (columns.has(name)) append_listed(given, name);
    }
    if (columns.columns.size() < sf_axis_count + sf::COUNT) {
        options.note(
            fmt::format("{}: the table has {}. The other functions are zero.", path.string(), given));
    }

    PerSfAxis<sf::Range> ranges{};
    for (std::size_t dim = 0; dim < sf_axis_count; ++dim)
        ranges[dim] = {user.table.axis(dim).lo(), user.table.axis(dim).hi()};
    ModelSource source{as_domain(ranges), "table", user.hash};
    set_whole_target(source.view, settings.beams.target, settings.model.selected);
    std::vector<HostTable<4>> tables;
    tables.push_back(std::move(user.table));
    source.set_tables(std::move(tables));
    return source;
}

}  // namespace sidis::host
