#include "host/models/grids/ww_sidis.hpp"

#include <fmt/format.h>

#include <cmath>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/content_hash.hpp"
#include "host/models/grids/grid_text.hpp"

namespace sidis::host {
namespace {

using kernels::Scale;

constexpr double MSTW_CHARM_MASS = 1.4, MSTW_BOTTOM_MASS = 4.75;

bool holds_ww_integral(WwFile file) { return file == WwFile::gT || file == WwFile::h1L; }

std::vector<kernels::Flavour> ww_columns(WwFile file) {
    using enum kernels::Flavour;
    if (file == WwFile::h1L) return {quark_u, quark_d};
    if (file == WwFile::gT) return {quark_u, quark_d, quark_ubar, quark_dbar, quark_s, quark_sbar};
    return {quark_u, quark_d, quark_s, quark_ubar, quark_dbar, quark_sbar};
}

FlavourGrid parse_even_rows(GridText& text, WwFile file, EndSlope rule) {
    FlavourGrid grid{HostTable<2>(ww_axes(file)), holds_ww_integral(file)};
    auto const columns = ww_columns(file);
    std::size_t const count = grid.table.node_count();
    for (std::size_t n = 0; n < count; ++n) {
        auto const node = grid.table.node(n);
        double const x = grid.table.axis(0).nodes()[node[0]], Q_sq = grid.table.axis(1).nodes()[node[1]];
        if (file == WwFile::g1 && n == count - 4) {
            if (!text.next()) break;  // as published, the file lacks its last four rows
        } else {
            text.require_next("more rows");
        }
        auto const numbers = text.numbers(2 + columns.size());
        if (std::abs(numbers[0] / x - 1) > 1e-5 || std::abs(numbers[1] / Q_sq - 1) > 1e-5) {
            text.refuse(
                fmt::format("the row is for {} and {}, where WW-SIDIS has the node {:.6g} and {:.6g}.",
                            numbers[0], numbers[1], x, Q_sq));
        }
        for (std::size_t i = 0; i < columns.size(); ++i) grid.table.row(node)[columns[i]] = numbers[2 + i];
    }
    grid.table.fill_ghosts(rule);
    return grid;
}

/// They are not in the file.
std::array<GridAxis, 2> mstw_axes() {
    std::vector<double> x;
    for (double const decade : {1e-6, 1e-5, 1e-4, 1e-3}) {
        for (double const digit : {1, 2, 4, 6, 8}) x.push_back(digit * decade);
    }
    x.insert(x.end(), {0.01, 0.014, 0.02, 0.03, 0.04, 0.06, 0.08});
    for (int i = 4; i <= 40; ++i) x.push_back(i / 40.0);

    constexpr double charm = MSTW_CHARM_MASS * MSTW_CHARM_MASS, bottom = MSTW_BOTTOM_MASS * MSTW_BOTTOM_MASS;
    std::vector<double> Q_sq = {1, 1.25, 1.5, charm};
    std::size_t const four_flavours = Q_sq.size();
    Q_sq.insert(Q_sq.end(), {charm + 1e-6, 2.5, 3.2, 4, 5, 6.4, 8, 10, 12, bottom});
    std::size_t const five_flavours = Q_sq.size();
    Q_sq.insert(Q_sq.end(), {bottom + 1e-6, 26, 40, 64, 100, 160, 240, 400, 640});
    for (double const decade : {1e3, 1e4, 1e5, 1e6, 1e7, 1e8}) {
        for (double const digit : {1.0, 1.8, 3.2, 5.6}) Q_sq.push_back(digit * decade);
    }
    Q_sq.push_back(1e9);
    return {GridAxis::uneven(Scale::log, x).open_above(),
            GridAxis::uneven(Scale::log, Q_sq, {four_flavours, five_flavours}).open_above()};
}

/// Reads up to the line of column names.
void check_mstw_header(GridText& text) {
    int masses = 0;
    while (text.next(true) && text.line().starts_with('#')) {
        bool const charm = text.line().find("mCharm") != std::string_view::npos;
        if (!charm && text.line().find("mBottom") == std::string_view::npos) continue;
        double const wanted = charm ? MSTW_CHARM_MASS : MSTW_BOTTOM_MASS;
        if (parse_real(trim(text.line().substr(text.line().find('=') + 1))) != wanted) {
            text.refuse(fmt::format("the nodes are known only for a mass of {}.", wanted),
                        "Load other sets through phys.pdf, in LHAPDF's format.");
        }
        ++masses;
    }
    if (masses != 2 || !text.line().starts_with("xg")) {
        text.refuse("an MSTW grid starts with comments that give mCharm and mBottom, then the column names.");
    }
}

FlavourGrid parse_mstw(GridText& text) {
    enum Column : std::size_t { d = 1, u, s, d_valence = 6, u_valence, s_valence, count };
    check_mstw_header(text);
    FlavourGrid grid{HostTable<2>(mstw_axes()), true};
    std::size_t const rows = grid.table.node_count() - grid.table.axis(1).size();  // x = 1 has none
    for (std::size_t n = 0; n < rows; ++n) {
        text.require_next("more rows");
        auto const xf = text.numbers(count);
        grid.table.row(grid.table.node(n)) = {
            {xf[u], xf[d], xf[s], xf[u] - xf[u_valence], xf[d] - xf[d_valence], xf[s] - xf[s_valence]}};
    }
    return grid;
}

/// Every published file ends with a line end, and before it with an exponent such as e-08.
bool may_end_inside_number(std::string_view text) {
    std::string_view const line = text.substr(text.rfind('\n') + 1);
    if (line.empty() || trim(line).starts_with('#') || trim(line.substr(line.size() - 1)).empty())
        return false;
    return line.size() < 4 || lower_case(line[line.size() - 4]) != 'e';
}

}  // namespace

std::string_view ww_file_name(WwFile file) {
    constexpr std::array<std::string_view, 7> names = {
        "mstw2008lo.00.dat", "fragmentationpiplus.dat",     "fragmentationpiminus.dat", "g1.dat",
        "SofferBound.dat",   "gT_u_d_ubar_dbar_s_sbar.dat", "xh1Lperp_u_d.dat"};
    return names.at(static_cast<std::size_t>(file));
}

std::array<GridAxis, 2> ww_axes(WwFile file) {
    auto const axis = [](double lo, double hi, std::size_t count) {
        return GridAxis::even(Scale::linear, lo, hi, count).open_above();
    };
    if (holds_ww_integral(file)) return {axis(0.01, 0.9406, 100), axis(1, 49.51, 100)};
    return {axis(0.010098, 0.989902, 99), axis(1, 89.11, 100)};
}

FlavourGrid parse_ww_grid(std::string_view text, std::string const& name, WwFile file, EndSlope rule) {
    GridText lines(text, name, "Use the file as published.");
    FlavourGrid grid = file == WwFile::f1 ? parse_mstw(lines) : parse_even_rows(lines, file, rule);
    if (lines.next()) lines.refuse("the grid is complete before this line.");
    if (may_end_inside_number(text)) {
        lines.refuse("the last number may be cut short.",
                     "Get a whole copy, or end the line if it is whole.");
    }
    grid.file_hash = content_hash(text);
    return grid;
}

FlavourGrid read_ww_grid(std::filesystem::path const& folder, WwFile file, EndSlope rule) {
    std::filesystem::path const path = folder / ww_file_name(file);
    return parse_ww_grid(read_text(path, MAX_GRID_BYTES), path.string(), file, rule);
}

}  // namespace sidis::host
