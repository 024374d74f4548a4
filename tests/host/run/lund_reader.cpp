#include "tests/host/run/lund_reader.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>
#include <stdexcept>

namespace sidis::test {
namespace {

void lund_rule(bool holds, char const* rule) {
    if (!holds) throw std::runtime_error(rule);
}

std::vector<double> lund_numbers(std::string const& line) {
    lund_rule(line.find_first_not_of("0123456789.+-eE \t") == std::string::npos,
              "a character outside 0-9 . + - e E");
    std::vector<double> numbers;
    std::istringstream words(line);
    for (std::string word; words >> word;) {
        std::size_t length = 0;
        numbers.push_back(std::stod(word, &length));
        lund_rule(length == word.size(), "a word that is not a number");
        lund_rule(std::abs(numbers.back()) <= std::numeric_limits<float>::max(),
                  "a number beyond 32-bit floats");
    }
    lund_rule(!numbers.empty(), "a blank line");
    return numbers;
}

int lund_integer(double number, double most) {
    lund_rule(number == std::round(number) && std::abs(number) <= most,
              "an integer that does not fit its column");
    return static_cast<int>(number);
}

LundParticle lund_particle(std::vector<double> const& n, int index, int count) {
    constexpr std::array known_to_geant4 = {11, 13, 15, 22, 111, 211, 311, 321, 2112, 2212};
    lund_rule(n.size() == 14, "a particle line without 14 columns");
    lund_rule(lund_integer(n[0], 127) == index, "an index out of order");
    lund_integer(n[5], count);
    LundParticle const particle{lund_integer(n[2], 127),
                                lund_integer(n[3], 2e9),
                                lund_integer(n[4], index - 1),
                                {n[6], n[7], n[8], n[9]},
                                n[10],
                                {n[11], n[12], n[13]}};
    if (particle.type != 1) return particle;
    lund_rule(std::ranges::count(known_to_geant4, std::abs(particle.pdg)) == 1,
              "a tracked particle unknown to Geant4");
    double const energy = std::hypot(std::hypot(n[6], n[7], n[8]), particle.mass);
    lund_rule(std::abs(energy - n[9]) <= 1e-6 * energy, "an energy that Geant4 would change");
    return particle;
}

}  // namespace

std::vector<LundEvent> parse_lund(std::string const& text) {
    std::vector<LundEvent> events;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
        LundEvent event{lund_numbers(line)};
        lund_rule(event.header.size() >= 10 && event.header.size() <= 100,
                  "a header without 10 to 100 columns");
        for (int const column : {2, 3, 6, 8, 9}) lund_integer(event.header[column - 1], 32767);
        lund_rule(std::abs(event.header[4]) <= 1, "a beam polarisation above 1");
        int const count = lund_integer(event.header[0], 127);
        for (int index = 1; index <= count; ++index) {
            lund_rule(static_cast<bool>(std::getline(lines, line)), "an event that is cut short");
            event.particles.push_back(lund_particle(lund_numbers(line), index, count));
        }
        events.push_back(std::move(event));
    }
    return events;
}

}  // namespace sidis::test
