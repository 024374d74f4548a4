#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <sidis/card.hpp>
#include <sidis/error.hpp>

#include "host/base/card/keys.hpp"
#include "host/base/text/text_file.hpp"

namespace sidis {
namespace {

constexpr std::size_t MAX_CARD_BYTES = 1U << 20U;
constexpr std::size_t MAX_VALUE_BYTES = 4096;

/// Where the comment after a value starts. A `#` inside quotes that open the value belongs to it.
std::size_t comment_start(std::string_view text) {
    bool const opens_quote = text.starts_with('"') || text.starts_with('\'');
    std::size_t const closing = opens_quote ? text.find(text.front(), 1) : std::string_view::npos;
    return std::min(text.find('#', closing == std::string_view::npos ? 0 : closing), text.size());
}

struct CardLine {
    std::string_view key, value, comment;
};

/// Splits `key value`, `key = value` or `key: value`.
CardLine split_entry(std::string_view line) {
    std::string_view const key = line.substr(0, line.find_first_of(" \t=:#", 1));
    std::string_view value = host::trim(line.substr(key.size()));
    if (value.starts_with('=') || value.starts_with(':')) value = host::trim(value.substr(1));
    std::size_t const end = comment_start(value);
    return {key, host::trim(value.substr(0, end)), host::trim(value.substr(std::min(end + 1, value.size())))};
}

Card::Entry checked_entry(std::string_view name, std::string_view value, std::string const& origin) {
    host::Key const& key = host::require_key(host::trim(name), origin);
    Card::Entry entry{key.name, std::string(value), origin};
    if (!key.value.names_file) entry.value = host::decode_text(entry.value, origin);
    entry.value = std::string(host::trim(entry.value));

    auto const refuse = [&](std::string const& fault) {
        throw InputError(fmt::format("{}: {} {}.", origin, key.name, fault));
    };
    auto const is_control = [](unsigned char c) { return c < ' ' && c != '\t'; };
    if (entry.value.empty()) refuse("has no value. It takes: " + key.value.values);
    if (entry.value.size() > MAX_VALUE_BYTES)
        refuse(fmt::format("has a value of over {} bytes. Shorten it", MAX_VALUE_BYTES));
    if (std::ranges::any_of(entry.value, is_control))
        refuse("has a control character in its value. Remove it");

    host::Settings scratch;
    host::read_entry(entry, scratch);
    return entry;
}

}  // namespace

Card Card::load(std::filesystem::path const& path) {
    return {host::read_text(path, MAX_CARD_BYTES), path.string()};
}

Card Card::parse(std::string_view text, std::string const& name) {
    host::check_text_size(text.size(), MAX_CARD_BYTES, name);
    return {host::decode_text(std::string(text), name), name};
}

Card::Card(std::string_view decoded_text, std::string name) : name_(std::move(name)) {
    std::size_t number = 0;
    for (std::string_view line : host::split_lines(decoded_text)) {
        ++number;
        line = host::trim(line);
        if (line.empty() || line.starts_with('#')) continue;
        auto const [key, value, comment] = split_entry(line);
        Entry entry = checked_entry(key, value, fmt::format("{}:{}", name_, number));
        if (auto const earlier = std::ranges::find(entries_, entry.key, &Entry::key);
            earlier != entries_.end()) {
            throw InputError(fmt::format("{}: {} is already set at {}. Remove one of the two.", entry.origin,
                                         entry.key, earlier->origin));
        }
        comments_[entry.key] = comment;
        entries_.push_back(std::move(entry));
    }
}

Card& Card::set(std::string_view key, std::string_view value, std::string const& origin) {
    Entry entry = checked_entry(key, value, origin);
    auto const drop = [&](std::string_view other) {
        std::erase_if(entries_, [&](Entry const& old) { return old.key == other; });
        comments_.erase(std::string(other));
    };
    if (entry.key == "mc.num_events") drop("mc.luminosity");
    if (entry.key == "mc.luminosity") drop("mc.num_events");

    comments_.erase(entry.key);
    auto const old = std::ranges::find(entries_, entry.key, &Entry::key);
    (old == entries_.end() ? entries_.emplace_back() : *old) = std::move(entry);
    return *this;
}

std::optional<std::string> Card::get(std::string_view key) const {
    auto const entry = std::ranges::find(entries_, host::require_key(key).name, &Entry::key);
    return entry == entries_.end() ? std::nullopt : std::optional(entry->value);
}

std::string Card::comment(std::string_view key) const {
    auto const found = comments_.find(host::require_key(key).name);
    return found == comments_.end() ? "" : found->second;
}

}  // namespace sidis
