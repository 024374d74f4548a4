#pragma once

#include <gtest/gtest.h>

#include <string>

#include <sidis/error.hpp>

namespace sidis::test {

inline testing::AssertionResult mentions(std::string const& text, std::string const& part) {
    if (text.find(part) != std::string::npos) return testing::AssertionSuccess();
    return testing::AssertionFailure() << "no \"" << part << "\" in: " << text;
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string refusal_of(Action const& action) {
    try {
        action();
    } catch (InputError const& fault) {
        return fault.what();
    }
    return "(accepted)";
}

}  // namespace sidis::test
