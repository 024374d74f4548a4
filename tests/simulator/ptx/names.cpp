#include "tests/simulator/ptx/names.hpp"

#include <cxxabi.h>

#include <cctype>
#include <cstdlib>
#include <memory>

#include "tests/simulator/text.hpp"

namespace sidis::simulator {
namespace {

constexpr std::string_view our_namespace = "sidis::kernels::";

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

/// The first stage, which is a type of our namespace itself. The namespaces below it hold the backends, whose
/// functors wrap a stage or take a platform, so the first of those is the second choice, without its
/// arguments.
std::string_view functor_among(std::string_view arguments) {
    std::string_view of_backend;
    for (auto at = arguments.find(our_namespace); at != arguments.npos;
         at = arguments.find(our_namespace, at + 1)) {
        if (arguments[at - 1] == '(') continue;  // the type of an enum's value
        auto const type = leading_name(arguments.substr(at + our_namespace.size()));
        auto const bare = type.substr(0, type.find('<'));
        if (!contains(bare, "::")) return type;
        if (of_backend.empty()) of_backend = bare;
    }
    return of_backend;
}

}  // namespace

std::string short_name(std::string const& mangled) {
    std::string const full = demangled(mangled);
    auto const name = leading_name(std::string_view(full).substr(full.starts_with("void ") ? 5 : 0));
    auto const function = name.substr(0, name.find('<')), arguments = name.substr(function.size());
    for (auto const library_kernel : {"DeviceScanInit", "DeviceReduceSingleTile"})
        if (contains(function, library_kernel)) return library_kernel;
    if (function.starts_with("cub::") || function.starts_with("thrust::")) return unqualified(function);
    auto const functor = functor_among(arguments);
    return unqualified(functor.empty() ? name : functor);
}

}  // namespace sidis::simulator
