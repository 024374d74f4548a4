#pragma once

#include <stdexcept>

namespace sidis {

/// A fault in what the user gave. The message names the place, the cause and the remedy.
/// Every other failure is some other std::exception.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace sidis
