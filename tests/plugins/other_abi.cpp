#include <sidis/sf_set/plugin.hpp>

extern "C" sidis::sf::Plugin const* sidis_sf_plugin() {
    static sidis::sf::Plugin const plugin{sidis::sf::PLUGIN_ABI + 1, nullptr};
    return &plugin;
}
