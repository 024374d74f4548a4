#include <gtest/gtest.h>

#include <charconv>
#include <cmath>
#include <limits>
#include <random>

#include "host/io/text/pen.hpp"

namespace sidis::host {
namespace {

void expect_as_to_chars(double number) {
    std::array<char, NUMBER_ROOM> text{};
    ASSERT_EQ(shortest_text(number),
              std::string(text.data(), std::to_chars(text.begin(), text.end(), number).ptr));
}

TEST(ShortestNumber, IsTheStandardsTextAtEveryEdge) {
    using Limits = std::numeric_limits<double>;
    EXPECT_EQ(shortest_text(-0.0), "0");
    for (double const number : {Limits::denorm_min(), -Limits::min(), Limits::lowest(), Limits::infinity()})
        expect_as_to_chars(number);
    for (int exponent = -12; exponent <= 20; ++exponent) {
        for (double const edge :
             {std::pow(2, exponent), std::pow(10, exponent), 3 * std::pow(10, exponent)}) {
            for (double const number : {std::nextafter(edge, 0), edge, std::nextafter(edge, 2 * edge)})
                expect_as_to_chars(number);
        }
    }
}

TEST(ShortestNumber, IsTheStandardsTextForRandomNumbers) {
    std::mt19937_64 random(1);
    auto const below = [&](unsigned end) { return static_cast<int>(random() % end); };
    for (int i = 0; i < 100000 && !HasFailure(); ++i) {
        double const any = std::ldexp(static_cast<double>(random() | 1ULL << 63U), below(30) - 75);
        expect_as_to_chars(i % 2 == 0 ? any : -any);
        // Few bits make ties between two last digits, and few digits make zeros to drop.
        expect_as_to_chars(std::ldexp(1.0 + below(1U << 20U), -below(30)));
        expect_as_to_chars((1 + below(1000000)) / std::pow(10, below(9)));
    }
}

}  // namespace
}  // namespace sidis::host
