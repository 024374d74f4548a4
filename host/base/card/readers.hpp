#pragma once

#include "host/base/card/keys.hpp"
#include "host/base/card/values.hpp"

/// The value readers that the table of keys is made from.
namespace sidis::host::readers {

template <class T>
using Store = std::function<void(Settings&, T)>;

/// Stores into a field of one group of settings: `into(&Settings::mc, &SamplingSettings::unweight)`.
template <class Group, class Field>
auto into(Group Settings::*group, Field Group::*field) {
    return [=](Settings& settings, auto const& value) { settings.*group.*field = value; };
}
/// For a value that is only checked.
inline constexpr auto nowhere = [](Settings&, auto const&) {};

/// Of finite numbers.
struct Range {
    double least, most;
    bool includes_least = true;
};

ValueReader real(std::string values, Quantity quantity, Range range, Store<double> const& store);
ValueReader integer(std::string values, std::int64_t least, std::int64_t most,
                    Store<std::int64_t> const& store);
/// An integer that may end in k, M or G.
ValueReader count(std::string values, std::int64_t least, std::int64_t most,
                  Store<std::int64_t> const& store);
ValueReader on_off(Store<bool> const& store);
ValueReader choice(std::vector<std::string_view> const& choices, Store<std::size_t> const& store);
ValueReader path(std::string values, Store<std::filesystem::path const&> const& store);

ValueReader cut(Variable const& variable);
ValueReader stored_variables();

ValueReader format_version();
ValueReader seed();
ValueReader flip(Store<double> const& store);
ValueReader target_spin();
ValueReader vertex_range();

ValueReader sf_set();
ValueReader exclusive_model();
ValueReader legacy();
ValueReader lhapdf(Store<LhapdfChoice const&> const& store);
ValueReader peak(sf::set::Peak sf::set::ProkudinParameters::*field);

std::string name(ModelSettings::Base base);

}  // namespace sidis::host::readers
