#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include <sidis/typed_input.hpp>

#include "host/base/text/text_file.hpp"

namespace sidis {
namespace {

/// Empty if there is no such user. An empty `user` is the present one.
std::string home_folder(std::string const& user) {
    if (char const* const home = std::getenv("HOME"); user.empty() && home != nullptr && *home != '\0')
        return home;
    passwd entry{};
    passwd* found = nullptr;
    std::array<char, 16384> strings{};
    if (user.empty()) {
        getpwuid_r(getuid(), &entry, strings.data(), strings.size(), &found);
    } else {
        getpwnam_r(user.c_str(), &entry, strings.data(), strings.size(), &found);
    }
    return found != nullptr ? found->pw_dir : "";
}

}  // namespace

std::optional<double> parse_number(std::string_view text) { return host::parse_real(host::trim(text)); }

std::optional<std::int64_t> parse_count(std::string_view text) {
    text = host::trim(text);
    char const last = text.empty() ? ' ' : text.back();
    char const* const exponent = last == 'k' || last == 'K' ? "e3"
                                 : last == 'M'              ? "e6"
                                 : last == 'G'              ? "e9"
                                                            : nullptr;
    if (exponent == nullptr) return host::parse_integer(text);
    return host::parse_integer(std::string(host::trim(text.substr(0, text.size() - 1))) + exponent);
}

std::string expand_home(std::string_view path) {
    if (!path.starts_with('~')) return std::string(path);
    std::size_t const slash = std::min(path.find('/'), path.size());
    std::string home = home_folder(std::string(path.substr(1, slash - 1)));
    if (home.empty()) return std::string(path);
    if (home.ends_with('/') && slash < path.size()) home.pop_back();
    return home.append(path.substr(slash));
}

}  // namespace sidis
