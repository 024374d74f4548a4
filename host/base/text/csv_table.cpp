#include "host/base/text/csv_table.hpp"

#include <algorithm>
#include <utility>

#include "host/base/text/csv_rows.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

CsvTable parse_decoded_csv(std::string_view text, std::string const& name, CsvColumns const& wanted) {
    CsvHeader const header = find_header(text, missing_among(wanted.required));
    require_whole(header, name, "Give each column its bare name, without a unit.");

    std::vector<std::string> found;
    CsvSelection selection;
    for (auto const* names : {&wanted.required, &wanted.optional}) {
        for (std::string const& column : *names) {
            require_named_once(header, column, name);
            for (std::size_t const cell : cells_named(header.names, column)) {
                found.push_back(column);
                selection.numbers.push_back(cell);
            }
        }
    }
    CsvRows rows = read_rows(header, selection, wanted.max_rows, name);
    CsvTable table{.lines = std::move(rows.lines), .header = {header.names.begin(), header.names.end()}};
    for (std::size_t i = 0; i < found.size(); ++i) table.columns[found[i]] = std::move(rows.numbers[i]);
    return table;
}

}  // namespace

CsvTable read_csv(std::filesystem::path const& path, CsvColumns const& wanted, std::size_t max_bytes) {
    return parse_decoded_csv(read_text(path, max_bytes), path.string(), wanted);
}

CsvTable parse_csv(std::string bytes, std::string const& name, CsvColumns const& wanted) {
    return parse_decoded_csv(decode_text(std::move(bytes), name), name, wanted);
}

}  // namespace sidis::host
