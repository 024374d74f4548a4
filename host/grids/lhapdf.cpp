#include "host/grids/lhapdf.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "host/grids/content_hash.hpp"
#include "host/grids/grid_text.hpp"
#include "host/text/text_file.hpp"

namespace sidis::host {
namespace {

constexpr std::string_view BLOCK_END = "---";
constexpr char const* LHAPDF_REMEDY = "Correct the file, or download the set again.";

/// The keys that matter here. A member's header overrides the set's info file.
struct LhapdfKeys {
    bool has_format = false, force_positive = false;

    void read_line(GridText const& text) {
        std::size_t const colon = text.line().find(':');
        if (colon == std::string_view::npos) return;
        std::string_view const key = trim(text.line().substr(0, colon));
        std::string_view value = text.line().substr(colon + 1);
        value = unquote(trim(value.substr(0, value.find('#'))));

        if (equal_ignoring_case(key, "Format")) {
            if (!equal_ignoring_case(value, "lhagrid1")) {
                text.refuse(fmt::format("the format is {}, but only lhagrid1 can be read.", excerpt(value)),
                            "Choose another set.");
            }
            has_format = true;
        } else if (equal_ignoring_case(key, "ForcePositive") && !value.empty()) {
            auto const level = parse_integer(value);
            if (!level || *level < 0 || *level > 2) text.refuse("ForcePositive must be 0, 1 or 2.");
            force_positive = level.value_or(0) > 0;
        }
    }
};

std::vector<double> read_lhapdf_nodes(GridText const& text, std::string_view variable, int power) {
    std::vector<double> nodes = text.numbers();
    if (std::ranges::min(nodes) <= 0) text.refuse(fmt::format("the {} nodes must be positive.", variable));
    for (double& node : nodes) node = std::pow(node, power);
    if (std::string const fault = node_fault(kernels::Scale::log, nodes); !fault.empty()) {
        text.refuse(fmt::format("{} {}.", variable, fault));
    }
    return nodes;
}

struct LhapdfColumns {
    std::size_t count;
    std::vector<std::pair<std::size_t, int>> light;  ///< Each light flavour's column, and the flavour.
};

LhapdfColumns read_lhapdf_columns(GridText const& text) {
    constexpr std::array<int, kernels::flavour_count> pdg_codes = {2, 1, 3, -2, -1, -3};
    std::vector<double> const codes = text.numbers();
    if (std::ranges::any_of(codes, [](double code) { return code != std::round(code); })) {
        text.refuse("the line after the Q nodes must hold the columns' PDG codes.");
    }
    LhapdfColumns columns{codes.size(), {}};
    for (int flavour = 0; int const code : pdg_codes) {
        if (std::ranges::count(codes, code) > 1) text.refuse(fmt::format("the code {} is repeated.", code));
        auto const column = std::ranges::find(codes, code);
        if (column != codes.end()) columns.light.emplace_back(column - codes.begin(), flavour);
        ++flavour;
    }
    if (columns.light.empty()) text.refuse("no column is for a u, d or s quark or antiquark.");
    return columns;
}

/// The blocks of a member, joined along Q^2.
struct LhapdfBlocks {
    std::vector<double> x, Q_sq;
    std::vector<std::size_t> starts;
    FlavourRows rows;

    /// From the line of x nodes to the block's end.
    void read_block(GridText& text) {
        std::vector<double> const own_x = read_lhapdf_nodes(text, "x", 1);
        if (own_x.front() < 1 / MAX_GRID_NUMBER)
            text.refuse(fmt::format("the x nodes must be at least {:g}.", 1 / MAX_GRID_NUMBER));
        if (own_x.back() > 1) text.refuse("the x nodes must not exceed 1.");
        if (!x.empty() && own_x != x) text.refuse("all blocks must have the same x nodes.");
        x = own_x;
        rows.resize(x.size());

        text.require_next("a line of Q nodes");
        std::vector<double> const own_Q_sq = read_lhapdf_nodes(text, "Q^2", 2);
        if (!Q_sq.empty()) {
            if (std::abs(own_Q_sq.front() / Q_sq.back() - 1) > 1e-4 || own_Q_sq.front() <= Q_sq.end()[-2]) {
                text.refuse("a block must start at the Q where the one before it ends.");
            }
            starts.push_back(Q_sq.size());
        }
        Q_sq.insert(Q_sq.end(), own_Q_sq.begin(), own_Q_sq.end());
        if (x.size() * Q_sq.size() > MAX_GRID_ROWS) {
            text.refuse(fmt::format("a set may have {} nodes.", MAX_GRID_ROWS), "Choose a coarser one.");
        }

        text.require_next("a line of PDG codes");
        LhapdfColumns const columns = read_lhapdf_columns(text);
        for (auto& at_x : rows) {
            for (std::size_t j = 0; j < own_Q_sq.size(); ++j) {
                text.require_next("more rows");
                if (text.line() == BLOCK_END)
                    text.refuse("the block has fewer rows than x nodes times Q nodes.");
                std::vector<double> const xf = text.numbers(columns.count);
                kernels::Row<double>& row = at_x.emplace_back();
                for (auto const& [column, flavour] : columns.light) row[flavour] = xf[column];
            }
        }
        text.require_next("`---` to close the block");
        if (text.line() != BLOCK_END) text.refuse("the block has more rows than x nodes times Q nodes.");
    }
};

}  // namespace

FlavourGrid parse_lhapdf(NamedText const& info, NamedText const& member) {
    LhapdfKeys keys;
    for (GridText text(info.text, info.name, LHAPDF_REMEDY); text.next();) keys.read_line(text);

    GridText text(member.text, member.name, LHAPDF_REMEDY);
    do {
        text.require_next("`---` after its header");
        keys.read_line(text);
    } while (text.line() != BLOCK_END);
    if (!keys.has_format) text.refuse("neither the header nor the info file says `Format: lhagrid1`.");

    LhapdfBlocks blocks;
    text.require_next("a line of x nodes");
    do blocks.read_block(text);
    while (text.next());

    FlavourGrid grid =
        make_flavour_grid({GridAxis::uneven(kernels::Scale::log, blocks.x).open_above(),
                           GridAxis::uneven(kernels::Scale::log, blocks.Q_sq, blocks.starts).open_above()},
                          blocks.rows);
    grid.holds_x_times_value = true;
    grid.force_positive = keys.force_positive;
    grid.file_hash = content_hash(member.text, keys.force_positive ? 1 : 0);
    return grid;
}

}  // namespace sidis::host
