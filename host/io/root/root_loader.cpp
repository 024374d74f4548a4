#include "host/io/root/root_loader.hpp"

#include <dlfcn.h>

#include <array>
#include <csignal>

#include <fmt/format.h>

#include <sidis/error.hpp>

namespace sidis::host {
namespace {

struct LoadedRoot {
    root::Module const* module = nullptr;
    std::string why_not;
};

LoadedRoot load_root() {
    std::string const name = SIDIS_ROOT_MODULE;
    if (name.empty()) return {nullptr, "this build has no ROOT"};

    // ROOT takes over signals that belong to the program.
    std::array<struct sigaction, NSIG> actions{};
    for (int number = 1; number < NSIG; ++number) sigaction(number, nullptr, &actions.at(number));

    Dl_info self{};  // the module lies beside this library
    dladdr(reinterpret_cast<void*>(&load_root), &self);
    std::filesystem::path const path = std::filesystem::path(self.dli_fname).parent_path() / name;
    void* const library = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* const entry = library == nullptr ? nullptr : dlsym(library, "sidis_root_module");
    if (entry == nullptr) return {nullptr, fmt::format("ROOT cannot be loaded ({})", dlerror())};
    root::Module const* const module = reinterpret_cast<decltype(&sidis_root_module)>(entry)();

    for (int number = 1; number < NSIG; ++number) sigaction(number, &actions.at(number), nullptr);
    return {module, ""};
}

}  // namespace

root::Module const& root_module(std::filesystem::path const& file) {
    if (absolute(file).string().find_first_of("?#$") != std::string::npos) {
        throw InputError(file.string() +
                         ": ROOT gives ?, # and $ in a path a meaning. Use a path without them.");
    }
    static LoadedRoot const loaded = load_root();
    if (loaded.module != nullptr) return *loaded.module;
    throw InputError(
        fmt::format("{}: {}. Install ROOT (root.cern) and build again with -DSIDIS_ROOT_DIR=<its folder>, "
                    "or use a .h5 file.",
                    file.string(), loaded.why_not));
}

void writing_root(std::filesystem::path const& path, std::function<void(root::Module const&)> const& work) {
    root::Module const& module = root_module(path);
    try {
        work(module);
    } catch (std::runtime_error const& error) {
        // After a short write, ROOT does not ask the system why.
        throw std::runtime_error(
            fmt::format("{}: cannot write: {}. {}", path.string(), error.what(), ADVICE_ON_ROOM));
    }
}

}  // namespace sidis::host
