#pragma once

#include <atomic>
#include <string>

#include <sidis/card.hpp>
#include <sidis/options.hpp>

#include "command.hpp"
#include "console.hpp"

namespace sidis::app {

/// What a command works with: its arguments, the console, and the common options made ready for the library.
class Context {
public:
    Context(Arguments given, std::atomic<bool> const& stop);

    Arguments const arguments;
    Console console;
    RunOptions options;

    bool json() const { return arguments.has("--json"); }
    bool force() const { return arguments.has("--force"); }

    /// The file CARD, or else `fallback`, with --set and --seed applied.
    Card card(Card const& fallback = Card::parse("", "the command line")) const;
    /// Lets an option stand for a key.
    void apply(std::string const& option, std::string const& key, Card& card) const;
};

}  // namespace sidis::app
