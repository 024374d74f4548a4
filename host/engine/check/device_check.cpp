#include "host/engine/check/device_check.hpp"

#include <algorithm>

#include "host/engine/check/test_tile.hpp"

namespace sidis::host {
namespace {

/// Training refuses cuts that pass no trial in as many tiles. A rare type is not worth so long a search.
constexpr std::uint64_t most_searched_tiles = 2048, most_for_a_rare_type = 32;

/// An untrained grid would leave the cells and the edges unchecked.
Grid uneven_grid(Settings const& settings, kernels::MapChoices const& maps) {
    Grid const untrained = untrained_grid(settings, maps);
    Grid grid = untrained;
    for (double& edge : grid.edges) edge += 0.2 * edge * (1 - edge);
    std::vector<double> sizes;
    for (int channel = 0; channel < grid.channels; ++channel) {
        std::ranges::copy(channel_of(grid, channel).coarse,
                          &grid.slices[std::size_t{kernels::axis_count} * channel]);
        int const cells = cells_in(grid, channel);
        for (int cell = 0; cell < cells; ++cell)
            sizes.push_back(channel_probability(untrained, channel) * (4 + cell % 3) / cells);
    }
    grid.cell_shares = to_shares(sizes);
    return grid;
}

void check_tile(Engine& device, TestTile& reference, std::uint64_t number, double typical_w) {
    std::vector<Finding> expected;
    auto const keep = [&](Finding const& finding) { expected.push_back(finding); };
    reference.report_weights(reference, keep);
    reference.report_results(keep);
    for (std::size_t worker = 0; worker < device.workers().size(); ++worker) {
        std::size_t next = 0;
        auto const compare = [&](Finding const& found) {
            require_same_values(found.values, expected.at(next++).values,
                                "on " + device.workers().name_of(worker) + ", " + found.name, found.kind);
        };
        TestTile tile(device, worker, typical_w);
        tile.weigh(number);
        tile.report_weights(reference, compare);
        tile.adopt(reference);
        tile.report_results(compare);
    }
}

}  // namespace

void check_device(Engine& device, Engine& host, kernels::MapChoices const& maps, double typical_w) {
    Grid const grid = uneven_grid(host.settings(), maps);
    device.use(grid);
    host.use(grid);
    std::vector<EventType> unseen;
    std::ranges::copy_if(EVENT_TYPES, std::back_inserter(unseen),
                         [&](EventType const& type) { return type_probability(grid, type) > 0; });

    // Behind narrow cuts, most tiles have no weight to compare.
    TestTile reference(host, 0, typical_w);
    for (std::uint64_t number = 0, end = most_searched_tiles; number < end && !unseen.empty(); ++number) {
        reference.weigh(number);
        if (std::erase_if(unseen, [&](EventType const& type) { return reference.has_weight(type); }) == 0)
            continue;
        check_tile(device, reference, number, typical_w);
        end = std::min(end, number + most_for_a_rare_type);
    }
}

}  // namespace sidis::host
