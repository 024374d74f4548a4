#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "host/base/card/settings.hpp"
#include "host/base/card/variables.hpp"

namespace sidis::host {

/// What a key takes.
struct ValueReader {
    std::string values;  ///< For help.
    /// Stores a value and returns its standard spelling, or nothing if it means the same as no value.
    /// Throws BadValue.
    std::function<std::string(std::string_view, Settings&)> read;
    bool names_file = false;             ///< Then no character of it may be tidied.
    std::optional<Quantity> quantity{};  ///< Set if the value is a list of real numbers.
};

struct Key {
    enum class Role {
        physics,  ///< Shapes the cross section or its phase space.
        source,   ///< Says where a model's data are.
        run,
        foam,  ///< Tunes sidisgen's sampler; only accepted.
        inert,
    };

    std::string name;
    Role role;
    ValueReader value;
    std::string meaning;
    std::string default_value{};        ///< In its standard spelling; empty if there is none.
    std::optional<Task> required_by{};  ///< The first task that cannot do without it.
    std::optional<ModelSettings::Base> only_for{};

    bool is_cut() const { return name.starts_with("cut."); }
};

/// Every key, in the order of the manual. Parsing, defaults and help all follow it.
std::vector<Key> const& key_table();

/// "phys.ff.pi+"
std::string fragmentation_key(part::Hadron hadron);

/// The key that the user means, or null. The exact spelling wins over another letter case, and that over an
/// alias.
Key const* find_key(std::string_view name);
/// Likewise, but throws InputError with `advice_on_key`. `origin`, if any, starts the message.
Key const& require_key(std::string_view name, std::string const& origin = {});
/// A sentence, after a space, on what the author of an unknown key meant. Nothing if that is in doubt.
std::string advice_on_key(std::string_view name);

/// What the key of a cut acts on, by any of its names; or null.
Variable const* cut_variable(std::string_view key);

/// Reads `entry` into `settings`, and returns the standard spelling of its value. Throws InputError.
std::string read_entry(Card::Entry const& entry, Settings& settings);

}  // namespace sidis::host
