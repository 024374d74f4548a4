#include <fmt/format.h>

#include <utility>

#include <sidis/point_table.hpp>

#include "host/base/text/csv_table.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis {
namespace {

constexpr std::size_t MOST_NAMED_LINES = 20;

}  // namespace

void LineList::add(std::size_t line) {
    if (++count_ <= MOST_NAMED_LINES) host::append_listed(named_, std::to_string(line));
}

std::string LineList::text() const {
    return fmt::format(
        "line{} {}{}", count_ > 1 ? "s" : "", named_,
        count_ > MOST_NAMED_LINES ? fmt::format(" and {} more", count_ - MOST_NAMED_LINES) : "");
}

PointTable read_point_table(std::filesystem::path const& path, std::vector<std::string> const& required,
                            std::vector<std::string> const& optional) {
    host::CsvTable table = host::read_csv(path, {required, optional});
    PointTable points{.lines = std::move(table.lines)};
    points.columns.merge(table.columns);
    return points;
}

}  // namespace sidis
