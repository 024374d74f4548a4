#include <dlfcn.h>
#include <fmt/format.h>

#include <fstream>

#include <sidis/sf_set/plugin.hpp>

#include "host/models/grids/content_hash.hpp"
#include "host/models/prokudin/nucleons.hpp"
#include "host/models/sets/cited.hpp"
#include "host/models/sets/source.hpp"
#include "host/models/sets/table_checks.hpp"
#include "host/models/sets/tabulation.hpp"

namespace sidis::host {
namespace {

/// The library is never unloaded, since its exceptions and thread-local objects may outlive any owner.
sf::Plugin const& load_plugin(std::filesystem::path const& path) {
    std::error_code ignored;
    if (!is_regular_file(path, ignored))
        throw InputError("there is no such file. Give the path of a shared library.");
    void* const library = dlopen(absolute(path).c_str(), RTLD_NOW | RTLD_LOCAL);
    if (library == nullptr) {
        throw InputError(fmt::format(
            "it cannot be loaded ({}). Build it as a shared library against this sidis-gpu.", dlerror()));
    }
    auto const entry = reinterpret_cast<sf::Plugin const* (*)()>(dlsym(library, "sidis_sf_plugin"));
    if (entry == nullptr) {
        throw InputError(
            "the library exports no factory. Add SIDIS_SF_PLUGIN(factory), from <sidis/sf_set/plugin.hpp>.");
    }
    sf::Plugin const& plugin = *entry();
    if (plugin.abi != sf::PLUGIN_ABI) {
        throw InputError(
            fmt::format("it was built for plug-in interface {}, but this is {}. Compile it again.",
                        plugin.abi, sf::PLUGIN_ABI));
    }
    return plugin;
}

std::unique_ptr<sf::SfSet> make_nucleon_set(sf::Plugin const& plugin, bool neutron) {
    part::Nucleus const nucleon = neutron ? part::Nucleus::N : part::Nucleus::P;
    std::unique_ptr<sf::SfSet> set;
    try {
        set = plugin.make(nucleon);
    } catch (std::exception const& error) {
        throw InputError(fmt::format("its factory failed: {}", error.what()));
    }
    if (!set || set->target != nucleon) {
        throw InputError(
            fmt::format("setup.target needs a {0}, but the factory gave {1}. Make it return a set whose "
                        "target is the {0}, or change setup.target.",
                        neutron ? "neutron" : "proton", set ? "a set for another target" : "no set"));
    }
    return set;
}

std::uint64_t library_hash(std::filesystem::path const& path) {
    std::ifstream file(path, std::ios::binary);
    std::uint64_t hash = 0;
    for (std::string piece(1U << 16U, '\0'); file; hash = content_hash(piece, hash)) {
        file.read(piece.data(), std::ssize(piece));
        piece.resize(static_cast<std::size_t>(file.gcount()));
    }
    return hash;
}

ModelSource tabulate_plugin(Settings const& settings, SfReach const& reach, RunOptions const& options) {
    sf::Plugin const& plugin = load_plugin(settings.model.plugin);
    ModelSource source{.name = "plugin"};
    set_nucleons(source.view, settings.beams.target, settings.model.selected);

    std::vector<std::unique_ptr<sf::SfSet>> owned;
    SampledSets sets{{}, settings.beams.hadron, settings.model.selected};
    for (int i = 0; i < source.view.nucleon_count; ++i) {
        owned.push_back(make_nucleon_set(plugin, source.view.nucleons[i].neutron));
        sets.nucleons.push_back(owned.back().get());
    }
    Tabulation tabulation = tabulate(sets, reach, options);
    source.domain = tabulation.domain;
    source.file_hash = content_hash(value_signature(sets), library_hash(settings.model.plugin));
    warn_of_azimuth_at_zero(tabulation.tables, source.view, reach.polarised, settings.cite("phys.sf_plugin"),
                            options);
    source.set_tables(std::move(tabulation.tables));
    return source;
}

}  // namespace

ModelSource plugin_source(Settings const& settings, SfReach const& reach, RunOptions const& options) {
    return cited(settings, "phys.sf_plugin", [&] { return tabulate_plugin(settings, reach, options); });
}

}  // namespace sidis::host
