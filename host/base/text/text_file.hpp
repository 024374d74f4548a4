#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The one place where users' text files are read. Faults throw InputError.
namespace sidis::host {

/// Stands in decoded text for a byte that was not UTF-8; a legacy code page is never guessed.
inline constexpr std::string_view UNKNOWN_CHARACTER = "\xEF\xBF\xBD";

/// A zero byte shows that a file is no text, but some Fortran programs leave them in their labels.
enum class ZeroBytes { refused, unknown_characters };

/// Turns UTF-8, UTF-16 or UTF-32, marked or not, into UTF-8 whose lines end in '\n'. Typographic spaces,
/// minus signs and quotes become ASCII, and invisible characters go. `name` starts the messages.
std::string decode_text(std::string bytes, std::string const& name, ZeroBytes zeros = ZeroBytes::refused);

inline constexpr std::chrono::seconds PIPE_PATIENCE{5};

/// Reads a file or a pipe, and decodes it. Refuses more than `max_bytes`, and a pipe that has no writer after
/// `patience`.
std::string read_text(std::filesystem::path const& path, std::size_t max_bytes,
                      std::chrono::milliseconds patience = PIPE_PATIENCE,
                      ZeroBytes zeros = ZeroBytes::refused);
void check_text_size(std::size_t bytes, std::size_t max_bytes, std::string const& name);

/// Views into decoded text. Line n of the file is element n - 1.
std::vector<std::string_view> split_lines(std::string_view text);
/// Views of the words between blanks.
std::vector<std::string_view> split_words(std::string_view text);
std::string_view trim(std::string_view text);
/// Without one pair of quotes around the whole.
std::string_view unquote(std::string_view text);
constexpr char lower_case(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }
bool equal_ignoring_case(std::string_view a, std::string_view b);
/// The user's text for a message: in quotes, shortened, and without control characters.
std::string excerpt(std::string_view text);
void append_listed(std::string& list, std::string_view item, std::string_view separator = ", ");

/// The whole word as a number, whatever the locale: "+3", ".5", "1e6", "1D-3", "-inf". Never NaN, and
/// nothing too large for a double; what is too small is zero.
std::optional<double> parse_real(std::string_view word);
/// Likewise, exactly: "12", "1e6", "2.5e3" and "10.0", but not "1.5".
std::optional<std::int64_t> parse_integer(std::string_view word);

}  // namespace sidis::host
