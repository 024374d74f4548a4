#include <sidis/sf_set/plugin.hpp>
#include <sidis/sf_set/toy.hpp>

SIDIS_SF_PLUGIN([](sidis::part::Nucleus) -> std::unique_ptr<sidis::sf::SfSet> {
    return std::make_unique<sidis::sf::set::TestSfSet>(sidis::part::Nucleus::P);
})
