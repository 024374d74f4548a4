#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace sidis::host {

struct NamedText {
    std::string_view text;  ///< Decoded.
    std::string name;       ///< Starts the messages.
};

struct LhapdfKey {
    std::vector<std::string> values;  ///< One, unless it is a list.
    std::string place;                ///< "FILE:LINE"

    std::string const& value() const { return values.front(); }
};

/// The keys that matter here, of an info file, a member's header or lhapdf.conf. The case of their names
/// does not count, and a key without a value is passed over.
struct LhapdfKeys {
    std::optional<LhapdfKey> format, force_positive, interpolator, extrapolator, particle, set_type, flavors;

    /// Reads YAML, as LHAPDF does, and overrides the keys already held. Sets are often written by hand, so
    /// text that is not a YAML mapping goes to `read_lines`.
    void read(NamedText const& file);
    /// Takes each line with a colon as `key: value`.
    void read_lines(NamedText const& file);
};

}  // namespace sidis::host
