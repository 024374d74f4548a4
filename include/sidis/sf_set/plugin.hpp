#pragma once

#include <memory>

#include <sidis/sf_set.hpp>

namespace sidis::sf {

/// Changes whenever a plug-in has to be compiled again.
inline constexpr int PLUGIN_ABI = 1;

struct Plugin {
    int abi;
    /// The set for a proton or a neutron, or null if there is none.
    std::unique_ptr<SfSet> (*make)(part::Nucleus nucleon);
};

}  // namespace sidis::sf

/// Exports a shared library's factory, a function with the signature of Plugin::make. Use it once, outside
/// any namespace.
#define SIDIS_SF_PLUGIN(factory)                                                                   \
    extern "C" __attribute__((visibility("default"))) sidis::sf::Plugin const* sidis_sf_plugin() { \
        static sidis::sf::Plugin const plugin{sidis::sf::PLUGIN_ABI, factory};                     \
        return &plugin;                                                                            \
    }
