#pragma once

#include <cstdlib>
#include <map>
#include <optional>
#include <string>

namespace sidis::test {

/// Sets environment variables for as long as it lives.
class Variables {
public:
    explicit Variables(std::map<std::string, std::string> const& values) {
        for (auto const& [name, value] : values) {
            char const* const before = std::getenv(name.c_str());
            before_[name] = before != nullptr ? std::optional<std::string>(before) : std::nullopt;
            setenv(name.c_str(), value.c_str(), 1);
        }
    }
    Variables(Variables const&) = delete;
    Variables& operator=(Variables const&) = delete;
    ~Variables() {
        for (auto const& [name, value] : before_)
            value ? setenv(name.c_str(), value->c_str(), 1) : unsetenv(name.c_str());
    }

private:
    std::map<std::string, std::optional<std::string>> before_;
};

}  // namespace sidis::test
