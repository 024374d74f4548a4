#pragma once

#include <map>
#include <optional>

#include "tests/simulator/device/memory.hpp"
#include "tests/simulator/ptx/syntax.hpp"

namespace sidis::simulator {

/// The text of a kernel or a device function.
struct Function {
    std::string_view results, parameters, attributes, body;
    int line;  ///< Where the body begins.
};

/// The PTX of one fat binary, with an index of its functions and variables. Their text is parsed on first
/// use.
class Module {
public:
    Module(std::string text, Memory& memory);
    Module(Module const&) = delete;
    Module& operator=(Module const&) = delete;

    /// The compute capability that it was compiled for, such as 75.
    int target() const;
    Function const& function(std::string_view name) const;
    std::optional<Declaration> variable(std::string_view name) const;

    /// Of a variable in global memory. The first call gives it its values.
    u64 address_of(Declaration const& variable);

private:
    void add_function(std::string_view head, std::string_view body, int line);

    std::string text_;
    Memory& memory_;
    std::map<std::string_view, Function> functions_;
    std::map<std::string_view, Declaration> variables_;
    std::map<std::string_view, u64> addresses_;
};

}  // namespace sidis::simulator
