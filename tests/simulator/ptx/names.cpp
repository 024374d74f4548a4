#include "tests/simulator/ptx/names.hpp"

#include <cxxabi.h>

#include <cctype>
#include <cstdlib>
#include <memory>

#include "tests/simulator/text.hpp"

namespace sidis::simulator {
namespace {

constexpr std::string_view stage_namespace = "sidis::kernels::", backend_namespace = "sidis::kernels::cuda::";

std::string demangled(std::string const& mangled) {
    std::unique_ptr<char, void (*)(void*)> const plain(
        abi::__cxa_demangle(mangled.c_str(), nullptr, nullptr, nullptr), std::free);
    std::string name = plain ? plain.get() : mangled;
    constexpr std::string_view unnamed = "(anonymous namespace)::";
    for (auto at = name.find(unnamed); at != name.npos; at = name.find(unnamed))
        name.erase(at, unnamed.size());
    return name;
}

/// The name at the front of the text, with its template arguments.
std::string_view leading_name(std::string_view text) {
    int depth = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (depth == 0 && contains(">,()", text.substr(i, 1))) return text.substr(0, i);
        depth += (text[i] == '<') - (text[i] == '>');
    }
    return text;
}

/// Drops namespaces, blanks, and the casts by which the values of an enum are written.
std::string unqualified(std::string_view name) {
    std::string plain;
    for (char const letter : name) {
        if (letter == ':')
            while (!plain.empty() && (std::isalnum(plain.back()) || plain.back() == '_')) plain.pop_back();
        else if (letter == ')' && contains(plain, "("))
            plain.erase(plain.rfind('('));
        else if (letter != ' ')
            plain += letter;
    }
    return plain;
}

}  // namespace

std::string short_name(std::string const& mangled) {
    std::string const full = demangled(mangled);
    auto const name = leading_name(std::string_view(full).substr(full.starts_with("void ") ? 5 : 0));
    auto const function = name.substr(0, name.find('<')), arguments = name.substr(function.size());
    for (auto const library_kernel : {"DeviceScanInit", "DeviceReduceSingleTile"})
        if (contains(function, library_kernel)) return library_kernel;
    if (function.starts_with("cub::") || function.starts_with("thrust::")) return unqualified(function);
    for (auto at = arguments.find(stage_namespace); at != name.npos;
         at = arguments.find(stage_namespace, at + 1))
        if (arguments[at - 1] != '(' && !arguments.substr(at).starts_with(backend_namespace))
            return unqualified(leading_name(arguments.substr(at)));
    if (auto const at = arguments.find(backend_namespace); at != name.npos)
        return unqualified(arguments.substr(at, arguments.find_first_of("<>,)", at) - at));
    return unqualified(name);
}

}  // namespace sidis::simulator
