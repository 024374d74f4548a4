#include <utility>

#include <sidis/point_table.hpp>

#include "host/text/csv_table.hpp"

namespace sidis {

PointTable read_point_table(std::filesystem::path const& path, std::vector<std::string> const& required,
                            std::vector<std::string> const& optional) {
    host::CsvTable table = host::read_csv(path, {required, optional});
    PointTable points{.lines = std::move(table.lines)};
    points.columns.merge(table.columns);
    return points;
}

}  // namespace sidis
