#pragma once

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace sidis::test {

/// A set of one block. By default it looks like the proton's, and starts at Q = 1.3 GeV as CJ15lo does.
struct MadeUpLhapdf {
    std::string info{}, header{};  ///< More lines for each.
    std::vector<double> x = {0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 1}, Q = {1.3, 1.6, 2.2, 3, 5};
    std::vector<int> codes = {-3, -2, -1, 1, 2, 3};
    /// Takes a PDG code, x and Q.
    std::function<double(int, double, double)> xf = [](int code, double at_x, double at_Q) {
        std::map<int, double> const norms = {{-3, 0.002}, {-2, 0.2}, {-1, 0.3}, {1, 1}, {2, 2}, {3, 0.1}};
        return norms.at(code) * std::pow(at_x, 0.3) * std::pow(1 - at_x, 3) * std::pow(at_Q, 0.5 - 2 * at_x);
    };

    /// Names the set after `folder`, and returns that.
    std::string write(std::filesystem::path const& folder, int member = 0) const {
        create_directories(folder);
        std::string const name = folder.filename();
        std::ofstream(folder / (name + ".info")) << "SetDesc: made up\nFormat: lhagrid1\n" << info;
        std::ofstream file(folder / fmt::format("{}_{:04}.dat", name, member));
        auto const line = [&](auto const& numbers) {
            for (auto const number : numbers) file << fmt::format("{} ", number);
            file << "\n";
        };
        file << "PdfType: central\n" << header << "---\n";
        line(x);
        line(Q);
        line(codes);
        for (double const at_x : x) {
            for (double const at_Q : Q) {
                for (int const code : codes) file << fmt::format("{} ", xf(code, at_x, at_Q));
                file << "\n";
            }
        }
        file << "---\n";
        return folder;
    }
};

/// Sets an environment variable, or removes it, for the life of the object.
class ScopedVariable {
public:
    ScopedVariable(char const* name, std::optional<std::string> const& value) : name_(name) {
        if (char const* const before = std::getenv(name)) before_ = before;
        set(value);
    }
    ScopedVariable(ScopedVariable const&) = delete;
    ScopedVariable& operator=(ScopedVariable const&) = delete;
    ~ScopedVariable() { set(before_); }

    void set(std::optional<std::string> const& value) const {
        value ? setenv(name_, value->c_str(), 1) : unsetenv(name_);
    }

private:
    char const* name_;
    std::optional<std::string> before_;
};

}  // namespace sidis::test
