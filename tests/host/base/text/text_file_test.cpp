#include "host/base/text/text_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include <cmath>
#include <fstream>
#include <thread>

#include "tests/support/paths.hpp"
#include "tests/support/refusal.hpp"

namespace sidis::host {
namespace {

using namespace std::string_literals;
using test::mentions;
using test::refusal_of;

template <class Text>
std::string bytes_of(Text const& text, bool big_endian) {
    std::string bytes;
    for (auto const unit : text) {
        for (std::size_t i = 0; i < sizeof unit; ++i) {
            bytes += static_cast<char>(unit >> (8 * (big_endian ? sizeof unit - 1 - i : i)));
        }
    }
    return bytes;
}

TEST(TextFile, DecodesWideTextWithAndWithoutAMark) {
    std::string const expected = "x 1 # \u00B5 \U0001F600\ny -2\n";
    for (bool const big : {false, true}) {
        EXPECT_EQ(decode_text(bytes_of(u"\uFEFFx 1 # \u00B5 \U0001F600\r\ny -2\r\n"s, big), "f"), expected);
        EXPECT_EQ(decode_text(bytes_of(u"x 1 # \u00B5 \U0001F600\ny -2\n"s, big), "f"), expected);
        EXPECT_EQ(decode_text(bytes_of(U"\uFEFFx 1 # \u00B5 \U0001F600\ny -2\n"s, big), "f"), expected);
        EXPECT_EQ(decode_text(bytes_of(U"x 1 # \u00B5 \U0001F600\ny -2\n"s, big), "f"), expected);
    }
}

TEST(TextFile, TidiesLineEndsAndTypography) {
    EXPECT_EQ(decode_text("\uFEFFa\rb\r\n\r\nc\u00A0\u22121\u200B \u201Cd\u201D\x1A", "f"),
              "a\nb\n\nc -1 \"d\"");
    EXPECT_EQ(decode_text("5\xB0\xA0!", "f"), "5" + std::string(UNKNOWN_CHARACTER) + " !");
    EXPECT_EQ(split_lines("a\n\nb\n"), (std::vector<std::string_view>{"a", "", "b"}));
    EXPECT_EQ(split_words(" a\t bc "), (std::vector<std::string_view>{"a", "bc"}));
}

TEST(TextFile, NamesWhatIsNotText) {
    auto const fault = [](std::string const& bytes) { return refusal_of([&] { decode_text(bytes, "f"); }); };
    EXPECT_TRUE(mentions(fault("\x1F\x8B\x08"), "gzip"));
    EXPECT_TRUE(mentions(fault("PK\x03\x04"), "spreadsheet"));
    EXPECT_TRUE(mentions(fault("some text\nand more\0 of it"s), "f:2: a zero byte"));
    EXPECT_TRUE(mentions(fault("\xFF\xFEx\0y"s), "ends inside a character"));
}

TEST(TextFile, RefusesWhatIsMissingOrTooLarge) {
    test::ScratchFolder const folder;
    std::ofstream(folder / "ten") << "0123456789";
    EXPECT_EQ(read_text(folder / "ten", 10), "0123456789");
    EXPECT_TRUE(mentions(refusal_of([&] { read_text(folder / "ten", 9); }), "limit"));
    EXPECT_TRUE(mentions(refusal_of([&] { read_text("/dev/zero", 1000); }), "limit"));
    EXPECT_TRUE(mentions(refusal_of([&] { read_text(folder / "none", 9); }), "No such file"));
    EXPECT_TRUE(mentions(refusal_of([&] { read_text(folder.path(), 9); }), "directory"));
}

TEST(TextFile, RefusesEndlessBytesAtOnce) {
    EXPECT_TRUE(mentions(refusal_of([&] { read_text("/dev/zero", 1U << 20U); }), ":1: a zero byte"));
}

TEST(TextFile, WaitsForASlowWriterButNotForNone) {
    using std::chrono::milliseconds;
    test::ScratchFolder const folder;
    std::filesystem::path const pipe = folder / "pipe";
    ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
    EXPECT_TRUE(mentions(refusal_of([&] { read_text(pipe, 9, milliseconds(1)); }), "nothing writes"));

    int const writer = open(pipe.c_str(), O_RDWR);
    std::jthread const slow([&] {
        std::this_thread::sleep_for(milliseconds(50));
        EXPECT_EQ(write(writer, "late", 4), 4);
        // Closing would drop the bytes if the reader were not there yet.
        for (pollfd unread{writer, POLLIN, 0}; poll(&unread, 1, 0) > 0;) std::this_thread::yield();
        close(writer);
    });
    EXPECT_EQ(read_text(pipe, 9, milliseconds(1)), "late");
}

TEST(TextFile, ReadsWholeNumbersOnly) {
    EXPECT_EQ(parse_real("+.5"), 0.5);
    EXPECT_EQ(parse_real("1.5D-3"), 1.5e-3);
    EXPECT_EQ(parse_real("-Inf"), -INFINITY);
    EXPECT_EQ(parse_real("1e-400"), 0);
    for (char const* bad : {"", "+", "+-1", "nan", "1e400", "0x10", "1,5", "1 ", "1e", "3d", "1.2.3", "5%"}) {
        EXPECT_FALSE(parse_real(bad)) << bad;
    }
}

TEST(TextFile, ReadsIntegersExactly) {
    EXPECT_EQ(parse_integer("2.5E+3"), 2500);
    EXPECT_EQ(parse_integer("-100e-2"), -1);
    EXPECT_EQ(parse_integer("0.0"), 0);
    EXPECT_EQ(parse_integer("9.007199254740993e15"), 9007199254740993);
    for (char const* bad : {"1.5", "1e19", "9223372036854775808", "inf", "1e-400", "1.0000000000000000001"}) {
        EXPECT_FALSE(parse_integer(bad)) << bad;
    }
}

}  // namespace
}  // namespace sidis::host
