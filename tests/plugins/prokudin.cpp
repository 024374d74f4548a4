#include <sidis/sf_set/plugin.hpp>
#include <sidis/sf_set/prokudin.hpp>

SIDIS_SF_PLUGIN([](sidis::part::Nucleus nucleon) -> std::unique_ptr<sidis::sf::SfSet> {
    return std::make_unique<sidis::sf::set::ProkudinSfSet>(nucleon);
})
