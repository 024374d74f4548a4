#include <gmock/gmock.h>

#include "host/io/hepmc3/hepmc3_text.hpp"

namespace sidis::test {
namespace {

TEST(Hepmc3Head, KeepsItsSizeAndOnlyWholeWarnings) {
    host::FileHeader const header{.warnings = {"early"}};
    auto const head = host::hepmc3_text().head;
    for (std::size_t length = 1985; length < 2005; ++length) {
        std::string const late(length, 'a'), text = head(header, {"early", late, "last"});
        EXPECT_EQ(text.size(), head(header, header.warnings).size());
        std::size_t const start = text.find("A warnings ");
        std::string const early = "A warnings early", both = "A warnings early\\|" + late;
        EXPECT_EQ(text.substr(start, text.find('\n', start) - start), length < 1992   ? both + "\\|last"
                                                                      : length < 1998 ? both
                                                                                      : early)
            << length;
    }
}

}  // namespace
}  // namespace sidis::test
