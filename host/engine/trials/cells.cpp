#include "host/engine/trials/cells.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "host/base/text/text_file.hpp"

namespace sidis::host {
namespace {

constexpr double most_cells = 1 << 24;

/// Vose's construction of CellTable::columns. All its numbers are whole, so it is exact.
std::vector<double> make_alias_table(std::vector<double> shares) {
    shares.resize(std::bit_ceil(shares.size()));
    double const column = all_shares / static_cast<double>(shares.size());
    std::vector<double> table(2 * shares.size(), 1);
    std::vector<std::size_t> light, heavy;
    for (std::size_t i = 0; i < shares.size(); ++i) (shares[i] < column ? light : heavy).push_back(i);
    while (!light.empty()) {
        std::size_t const filled = light.back(), donor = heavy.back();
        light.pop_back();
        table[2 * filled] = shares[filled] / column;
        table[2 * filled + 1] = static_cast<double>(donor);
        shares[donor] -= column - shares[filled];
        if (shares[donor] < column) {
            heavy.pop_back();
            light.push_back(donor);
        }
    }
    return table;
}

}  // namespace

Channel const& channel_of(Grid const& grid, int channel) {
    return *find_channel(grid.channel_names.at(channel));
}

std::span<std::int32_t const> slices_of(Grid const& grid, int channel) {
    return std::span(grid.slices).subspan(static_cast<std::size_t>(channel) * grid.axes, grid.axes);
}

int cells_in(Grid const& grid, int channel) {
    auto const slices = slices_of(grid, channel);
    return std::accumulate(slices.begin(), slices.end(), 1, std::multiplies());
}

int first_cell_of(Grid const& grid, int channel) {
    return channel == 0 ? 0 : first_cell_of(grid, channel - 1) + cells_in(grid, channel - 1);
}

double channel_probability(Grid const& grid, int channel) {
    auto const first = grid.cell_shares.begin() + first_cell_of(grid, channel);
    return std::accumulate(first, first + cells_in(grid, channel), 0.0) / all_shares;
}

double type_probability(Grid const& grid, EventType const& type) {
    double sum = 0;
    for (int channel = 0; channel < grid.channels; ++channel) {
        if (channel_of(grid, channel).type.code == type.code) sum += channel_probability(grid, channel);
    }
    return sum;
}

Grid untrained_grid(Settings const& settings, kernels::MapChoices const& maps) {
    using namespace kernels;
    Grid grid{.maps = maps, .axes = axis_count, .bins = grid_bins};
    // Any further cell would change which one a random number picks, so unused rows stay out.
    for (Channel const& channel : channel_table()) {
        if (channel.is_sampled(settings, maps) && std::ranges::count(grid.channel_names, channel.name) == 0)
            grid.channel_names.emplace_back(channel.name);
    }
    grid.channels = static_cast<int>(grid.channel_names.size());
    grid.slices.assign(grid.channel_names.size() * axis_count, 1);
    for (std::size_t i = 0; i < grid.slices.size() * grid_edges; ++i)
        grid.edges.push_back(double(i % grid_edges) / grid_bins);
    std::vector<double> sizes(grid.channels);
    for (int i = 0; i < grid.channels; ++i) {
        if (Channel const& channel = channel_of(grid, i); channel.is_sampled(settings, maps))
            sizes[i] = channel.first_share;
    }
    grid.cell_shares = to_shares(sizes);
    return grid;
}

std::vector<double> to_shares(std::span<double const> sizes) {
    double const total = std::accumulate(sizes.begin(), sizes.end(), 0.0);
    double const spread = all_shares - static_cast<double>(sizes.size());
    std::vector<double> shares(sizes.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) shares[i] = std::ceil(sizes[i] / total * spread);
    double const left = all_shares - std::accumulate(shares.begin(), shares.end(), 0.0);
    // The rest goes by the order of the cells, which rounding cannot change as it could the largest.
    double const used =
        static_cast<double>(std::count_if(shares.begin(), shares.end(), [](double s) { return s > 0; }));
    double extra = std::fmod(left, used);
    for (double& share : shares) {
        if (share > 0) share += std::floor(left / used) + (extra-- > 0 ? 1 : 0);
    }
    return shares;
}

std::string find_flaw(Grid const& grid) {
    using namespace kernels;
    if (grid.maps.version < 1 || grid.maps.version > latest_map_version)
        return "it is for the maps of a later release";
    for (std::string const& name : grid.channel_names) {
        if (find_channel(name) == nullptr) return "it has a channel of a later release, " + excerpt(name);
        if (std::ranges::count(grid.channel_names, name) > 1) return "it has a channel twice";
    }
    std::size_t const axes = grid.channel_names.size() * axis_count;
    if (grid.channels != std::ssize(grid.channel_names) || grid.axes != axis_count ||
        grid.bins != grid_bins || grid.edges.size() != axes * grid_edges || grid.slices.size() != axes) {
        return "its shape is wrong";
    }
    for (std::size_t axis = 0; axis < axes; ++axis) {
        auto const edges = std::span(grid.edges).subspan(axis * grid_edges, grid_edges);
        bool const rising = std::adjacent_find(edges.begin(), edges.end(),
                                               [](double a, double b) { return !(a <= b); }) == edges.end();
        if (edges.front() != 0 || edges.back() != 1 || !rising) return "its edges do not rise from 0 to 1";
    }
    for (int channel = 0; channel < grid.channels; ++channel) {
        auto const slices = slices_of(grid, channel);
        if (*std::min_element(slices.begin(), slices.end()) < 1 ||
            std::accumulate(slices.begin(), slices.end(), 1.0, std::multiplies()) > most_cells) {
            return "its numbers of slices are impossible";
        }
    }
    auto const& shares = grid.cell_shares;
    if (std::ssize(shares) != first_cell_of(grid, grid.channels) ||
        !std::all_of(shares.begin(), shares.end(), [](double s) { return s >= 0 && s == std::floor(s); }) ||
        std::accumulate(shares.begin(), shares.end(), 0.0) != all_shares) {
        return "the probabilities of its cells do not sum to 1";
    }
    return grid.w_max > 0 && std::isfinite(grid.w_max) && grid.maps.photon_split > 0 ? "" : "it has no w_max";
}

ResidentGrid::ResidentGrid(Grid const& grid, std::shared_ptr<kernels::Memory> const& memory)
    : edges_(memory, grid.edges) {
    aliases_ = {memory, make_alias_table(grid.cell_shares)};
    table_ = {0.5 * static_cast<double>(aliases_.size()), aliases_.span()};

    std::vector<double> weights(grid.cell_shares.size());
    weights_ = {memory, weights.size()};
    std::vector<kernels::SampledChannel> sampled;
    for (int index = 0; index < grid.channels; ++index) {
        if (channel_probability(grid, index) == 0) continue;
        Channel const& row = channel_of(grid, index);
        kernels::ChannelGrid channel{index, row.axes, first_cell_of(grid, index), cells_in(grid, index)};
        std::copy_n(slices_of(grid, index).begin(), kernels::axis_count, channel.slices);
        channel.edges = edges_.span().from(std::size_t{kernels::axis_count} * kernels::grid_edges * index);
        channel.cell_weights = weights_.span();
        for (int cell = channel.first_cell; cell < channel.first_cell + channel.cells; ++cell) {
            weights[cell] = all_shares / channel.cells / std::max(grid.cell_shares[cell], 1.0);
        }
        channels_.push_back({row, channel});
        sampled.push_back({channel, row.row, row.type.code, row.holds_born});
    }
    sampled_ = {memory, sampled};
    weights_.upload(weights);
}

}  // namespace sidis::host
