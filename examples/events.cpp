// Takes events straight from the generator, without a file. Usage: example_events CARD

#include <cstdio>

#include <sidis/error.hpp>
#include <sidis/generator.hpp>

int main(int argc, char** argv) try {
    if (argc != 2) throw sidis::InputError("give one card, such as cards/paper.params");
    sidis::Generator generator(sidis::Card::load(argv[1]).set("mc.seed", "1"));

    double sum = 0, sum_z = 0;
    sidis::RunStatistics const run = generator.generate(100'000, [&](sidis::EventBatch const& events) {
        auto const weight = events.reals("weight"), z = events.reals("z");
        for (std::size_t i = 0; i < events.size; ++i) {
            sum += weight[i];
            sum_z += weight[i] * z[i];
        }
    });
    std::printf("mean z = %.3f\n", sum_z / sum);
    if (auto const total = run.cross_sections().total)
        std::printf("cross section = %.3f +- %.3f nb\n", total->value, total->error);
} catch (sidis::InputError const& fault) {
    std::fprintf(stderr, "%s\n", fault.what());
    return 2;
}
