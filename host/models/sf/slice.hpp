#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

#include <sidis/sf_set.hpp>

namespace sidis::host {

/// The results of SfSet::slice_values. They start as zero.
class SliceResults {
public:
    SliceResults(sf::Slice const& slice, std::span<sf::Values> out)
        : z_count_(slice.z.size()), ph_t_count_(slice.ph_t_sq.size()), out_(out) {
        if (out.size() != slice.x.size() * z_count_ * ph_t_count_) {
            throw std::invalid_argument("slice_values needs one result for each point of the slice");
        }
        std::ranges::fill(out, sf::Values{});
    }

    sf::Values& at(std::size_t x, std::size_t z, std::size_t ph_t) const {
        return out_[(x * z_count_ + z) * ph_t_count_ + ph_t];
    }

private:
    std::size_t z_count_, ph_t_count_;
    std::span<sf::Values> out_;
};

/// The places in a list of the values that lie in a range.
inline std::vector<std::size_t> places_inside(std::span<Real const> values, sf::Range const& range) {
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < values.size(); ++i) {
        if (range.contains(values[i])) places.push_back(i);
    }
    return places;
}

/// `values` for a set whose work is done by its `slice_values`.
inline sf::Values slice_of_one_point(sf::SfSet const& set, part::Hadron h, Real x, Real z, Real Q_sq,
                                     Real ph_t_sq) {
    sf::Values all{};
    set.slice_values(h, {{&x, 1}, {&z, 1}, Q_sq, {&ph_t_sq, 1}}, {&all, 1});
    return all;
}

}  // namespace sidis::host
