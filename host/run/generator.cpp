#include <sidis/generator.hpp>

#include "host/io/hdf5/grid_file.hpp"
#include "host/tasks/sampling/sampler.hpp"

namespace sidis {

struct Generator::State : host::Sampler {
    using Sampler::Sampler;
};

Generator::Generator(Card const& card, RunOptions const& options)
    : state_(std::make_unique<State>(host::resolve(card, host::Task::sample, options.on_note), options)) {}
Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

void Generator::load_grid(std::filesystem::path const& path) {
    state_->use(host::load_grid(path), path.string());
}

void Generator::save_grid(std::filesystem::path const& path) { host::save_grid(state_->grid(), path, false); }

Integral Generator::integrate(double rel_error) { return state_->integrate(rel_error); }

RunStatistics Generator::generate(std::uint64_t count, std::function<void(EventBatch const&)> const& consume,
                                  std::uint32_t stream) {
    auto const pass_on = [&](EventBatch const& batch, RunStatistics const& /*so_far*/) {
        if (batch.size > 0) consume(batch);
    };
    return state_->generate({.events = count, .stream = stream}, pass_on).statistics;
}

std::int64_t Generator::seed() const { return state_->settings().mc.seed; }
Warnings const& Generator::warnings() const { return state_->warnings(); }
SampledLimits const& Generator::limits() const { return state_->limits(); }

}  // namespace sidis
