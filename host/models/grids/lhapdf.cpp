#include "host/models/grids/lhapdf.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <sidis/error.hpp>

#include "host/base/text/text_file.hpp"
#include "host/models/grids/content_hash.hpp"
#include "host/models/grids/grid_text.hpp"

namespace sidis::host {
namespace {

constexpr std::string_view BLOCK_END = "---";
constexpr char const* LHAPDF_REMEDY = "Correct the file, or download the set again.";

std::vector<double> read_lhapdf_nodes(GridText const& text, std::string_view variable, int power) {
    std::vector<double> nodes = text.numbers();
    if (std::ranges::min(nodes) <= 0) text.refuse(fmt::format("the {} nodes must be positive.", variable));
    for (double& node : nodes) node = std::pow(node, power);
    return nodes;
}

void check_lhapdf_nodes(GridText const& text, std::string_view variable, std::span<double const> nodes,
                        Interpolator interpolator) {
    // The extrapolation takes logarithms whatever the interpolator.
    for (kernels::Scale const scale : {kernels::Scale::log, scale_of(interpolator)}) {
        if (std::string const fault = node_fault(scale, nodes); !fault.empty())
            text.refuse(fmt::format("{} {}.", variable, fault));
    }
}

struct LhapdfColumns {
    std::size_t count;
    std::vector<std::pair<std::size_t, int>> light;  ///< Each light flavour's column, and the flavour.
};

LhapdfColumns read_lhapdf_columns(GridText const& text) {
    std::vector<double> const codes = text.numbers();
    if (std::ranges::any_of(codes, [](double code) { return code != std::round(code); })) {
        text.refuse("the line after the Q nodes must hold the columns' PDG codes.");
    }
    LhapdfColumns columns{codes.size(), {}};
    for (int flavour = 0; int const code : LIGHT_PDG_CODES) {
        if (std::ranges::count(codes, code) > 1) text.refuse(fmt::format("the code {} is repeated.", code));
        auto const column = std::ranges::find(codes, code);
        if (column != codes.end()) columns.light.emplace_back(column - codes.begin(), flavour);
        ++flavour;
    }
    if (columns.light.empty()) text.refuse("no column is for a u, d or s quark or antiquark.");
    return columns;
}

void read_x_nodes(GridText const& text, LhapdfMember& member) {
    std::vector<double> const x = read_lhapdf_nodes(text, "x", 1);
    check_lhapdf_nodes(text, "x", x, member.interpolator);
    if (x.front() < 1 / MAX_GRID_NUMBER)
        text.refuse(fmt::format("the x nodes must be at least {:g}.", 1 / MAX_GRID_NUMBER));
    if (x.back() > 1) text.refuse("the x nodes must not exceed 1.");
    if (!member.x.empty() && x != member.x) text.refuse("all blocks must have the same x nodes.");
    member.x = x;
    member.rows.resize(x.size());
}

void append_Q_block(GridText const& text, std::span<double const> nodes, LhapdfMember& member) {
    check_lhapdf_nodes(text, "Q^2", nodes, member.interpolator);
    std::vector<double>& Q_sq = member.Q_sq;
    if (!Q_sq.empty()) {
        if (std::abs(nodes.front() / Q_sq.back() - 1) > 1e-4 || nodes.front() <= Q_sq.end()[-2]) {
            text.refuse("a block must start at the Q where the one before it ends.");
        }
        member.block_starts.push_back(Q_sq.size());
    }
    Q_sq.insert(Q_sq.end(), nodes.begin(), nodes.end());
}

/// Returns their number. A repeated Q is a threshold, just as one that two blocks share.
std::size_t read_Q_nodes(GridText const& text, LhapdfMember& member) {
    std::vector<double> const nodes = read_lhapdf_nodes(text, "Q^2", 2);
    for (std::size_t first = 0, end = 1; end <= nodes.size(); ++end) {
        if (end < nodes.size() && nodes[end] != nodes[end - 1]) continue;
        append_Q_block(text, std::span(nodes).subspan(first, end - first), member);
        first = end;
    }
    if (member.x.size() * member.Q_sq.size() > MAX_GRID_ROWS) {
        text.refuse(fmt::format("a set may have {} nodes.", MAX_GRID_ROWS), "Choose a coarser one.");
    }
    return nodes.size();
}

/// From the line of x nodes to the block's end. The blocks are joined along Q^2.
void read_lhapdf_block(GridText& text, LhapdfMember& member) {
    read_x_nodes(text, member);
    text.require_next("a line of Q nodes");
    std::size_t const Q_count = read_Q_nodes(text, member);
    text.require_next("a line of PDG codes");
    LhapdfColumns const columns = read_lhapdf_columns(text);
    for (auto& at_x : member.rows) {
        for (std::size_t j = 0; j < Q_count; ++j) {
            text.require_next("more rows");
            if (text.line() == BLOCK_END) text.refuse("the block has fewer rows than x nodes times Q nodes.");
            std::vector<double> const xf = text.numbers(columns.count);
            kernels::Row<double>& row = at_x.emplace_back();
            for (auto const& [column, flavour] : columns.light) row[flavour] = xf[column];
        }
    }
    text.require_next("`---` to close the block");
    if (text.line() != BLOCK_END) text.refuse("the block has more rows than x nodes times Q nodes.");
}

/// Leaves `text` at the end of the member's header.
LhapdfKeys read_set_keys(NamedText const& info, NamedText const& member, GridText& text) {
    do text.require_next("`---` after its header");
    while (text.line() != BLOCK_END);
    NamedText const header{member.text.substr(0, text.line().data() - member.text.data()), member.name};

    LhapdfKeys keys;
    for (NamedText const* file : {&info, &header}) keys.read(*file);
    // A stray indent can make valid YAML in which Format is part of the value before it.
    if (!keys.format) {
        for (NamedText const* file : {&info, &header}) keys.read_lines(*file);
    }
    if (!keys.format) text.refuse("neither the header nor the info file says `Format: lhagrid1`.");
    if (!equal_ignoring_case(keys.format->value(), "lhagrid1")) {
        throw InputError(
            fmt::format("{}: the format is {}, but only lhagrid1 can be read. Choose another set.",
                        keys.format->place, excerpt(keys.format->value())));
    }
    return keys;
}

/// LHAPDF's level 2 raises x f to 1e-10, which is zero here.
bool forces_positive(std::optional<LhapdfKey> const& key) {
    if (!key) return false;
    auto const level = parse_integer(key->value());
    if (level && *level >= 0 && *level <= 2) return *level > 0;
    throw InputError(fmt::format("{}: ForcePositive must be 0, 1 or 2. {}", key->place, LHAPDF_REMEDY));
}

/// The rule that a key names, or the default.
template <class Rule>
Rule named_rule(std::optional<LhapdfKey> const& key, std::span<std::string_view const> names,
                Warnings& warnings) {
    if (!key) return Rule{};
    std::string known;
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (equal_ignoring_case(names[i], key->value())) return static_cast<Rule>(i);
        append_listed(known, names[i]);
    }
    warnings.push_back(fmt::format("{}: {} is none of {}, so the first is used. Correct the file.",
                                   key->place, excerpt(key->value()), known));
    return Rule{};
}

void follow_rules(LhapdfMember& member, NamedText const& defaults) {
    LhapdfKeys below;
    below.read(defaults);
    auto const key = [&](std::optional<LhapdfKey> LhapdfKeys::*name) {
        return member.keys.*name ? member.keys.*name : below.*name;
    };
    member.force_positive = forces_positive(key(&LhapdfKeys::force_positive));
    member.interpolator =
        named_rule<Interpolator>(key(&LhapdfKeys::interpolator), INTERPOLATOR_NAMES, member.warnings);
    member.extrapolator =
        named_rule<Extrapolator>(key(&LhapdfKeys::extrapolator), EXTRAPOLATOR_NAMES, member.warnings);
}

void ignore_rules(LhapdfMember& member) {
    member.extrapolator = Extrapolator::error;
    auto const& key = member.keys.interpolator;
    if (!key || equal_ignoring_case(key->value(), INTERPOLATOR_NAMES.front())) return;
    member.warnings.push_back(
        fmt::format("the set asks for the Interpolator {}, but logcubic is used, because phys.continuation "
                    "is off. Turn that on to follow it.",
                    excerpt(key->value())));
}

}  // namespace

LhapdfMember parse_lhapdf(NamedText const& info, NamedText const& member, sf::LhapdfRules rules,
                          NamedText const& defaults) {
    GridText text(member.text, member.name, LHAPDF_REMEDY);
    LhapdfMember read{.keys = read_set_keys(info, member, text)};
    read.force_positive = forces_positive(read.keys.force_positive);
    read.file_hash = content_hash(member.text, read.force_positive ? 1 : 0);
    rules == sf::LhapdfRules::follow ? follow_rules(read, defaults) : ignore_rules(read);

    text.require_next("a line of x nodes");
    do read_lhapdf_block(text, read);
    while (text.next());
    return read;
}

}  // namespace sidis::host
