#include <algorithm>

#include <fmt/core.h>

#include <sidis/production.hpp>

#include "host/backend/warning_log.hpp"
#include "host/events/grid_file.hpp"
#include "host/events/hdf5_writer.hpp"
#include "host/events/merge.hpp"
#include "host/run/earlier_run.hpp"
#include "host/run/grid_source.hpp"
#include "host/run/ranks.hpp"
#include "host/run/share.hpp"
#include "host/run/stopwatch.hpp"
#include "host/run/writer_setup.hpp"

namespace sidis::host {
namespace {

constexpr double CHECKPOINT_SECONDS = 1;

/// One process's steps from a card to its file. All that can be refused is, before the training.
class GenerationJob {
public:
    GenerationJob(RunOptions options, ProductionOptions const& production)
        : options_(std::move(options)), production_(production), ranks_(production.shard.count > 1) {
        if (!ranks_.is_first()) options_.on_progress = nullptr;
    }

    Production run(Card const& card) {
        Stopwatch clock;
        Production result{.reports = ranks_.is_first()};
        ranks_.together([&] { claim_outputs(card); });
        agree_on_seed();
        ranks_.together([&] { make_sampler(); });
        require_one_job();
        result.seconds.setup = clock.lap();
        if (!everywhere(already_whole())) share_grid();
        result.seconds.training = clock.lap();
        report(write_events(), result);
        result.seconds.generation = clock.lap();
        return result;
    }

private:
    Share share_of_rank(std::uint32_t rank) const {
        return share_of(settings_, production_.shard, {rank, ranks_.count()});
    }
    bool already_whole() const { return earlier_ && earlier_->info.complete; }
    bool everywhere(bool here) const { return std::ranges::count(ranks_.gather<char>(here ? 1 : 0), 0) == 0; }

    /// Notes that every rank would give come only from the first.
    RunOptions first_rank_options() const {
        return ranks_.is_first() ? options_ : without_messages(options_);
    }

    void claim_outputs(Card const& card) {
        settings_ = resolve(card, Task::generate, first_rank_options().on_note);
        share_ = share_of_rank(ranks_.index());
        format_ = output_format(share_.shard_file);
        require_suitable(format_, settings_);
        if (lists_particles(format_)) settings_.file.write_momenta = settings_.file.write_photon = true;
        if (production_.resume && format_ != Format::hdf5) {
            throw InputError(share_.shard_file.string() +
                             ": --resume needs a .h5 file. Write one, then convert it.");
        }
        if (!settings_.file.gen.empty()) require_distinct(share_.shard_file, settings_.file.gen);

        if (ranks_.count() > 1 && ranks_.is_first() && !lists_particles(format_)) {
            joined_ = std::make_unique<OutputFile>(share_.shard_file, production_.force);
            if (!production_.resume) joined_->require_unused();
        }
        output_ = std::make_unique<OutputFile>(share_.file, production_.force);
        require_no_other_shard(*output_, share_.part);
        if (production_.resume) {
            earlier_ = find_earlier_run(*output_, production_.force, options_);
        } else {
            output_->require_unused(format_ == Format::hdf5);
        }
    }

    /// Without a seed in the card: that of a file being resumed, else the one that the first rank drew.
    void agree_on_seed() {
        struct Offer {
            std::int64_t seed;
            bool resumed;
        };
        bool const resumed = earlier_ && !earlier_->info.header.streams.empty();
        std::int64_t const seed =
            resumed && !settings_.mc.seed_given ? earlier_->info.header.streams[0].seed : settings_.mc.seed;
        std::vector<Offer> const offers = ranks_.gather(Offer{seed, resumed});
        if (settings_.mc.seed_given) return;
        auto const offer = std::ranges::find(offers, true, &Offer::resumed);
        settings_.mc.seed = (offer != offers.end() ? *offer : offers.front()).seed;
        settings_.card.set("mc.seed", settings_.resolved["mc.seed"] = std::to_string(settings_.mc.seed),
                           "drawn");
        if (production_.shard.count > 1 && offer == offers.end()) {
            first_rank_options().note(
                "no seed was given, so each shard draws its own. They still cannot overlap, "
                "since each has its own random stream, but only --seed lets one command repeat them all.");
        }
    }

    void make_sampler() {
        sampler_ = std::make_unique<Sampler>(settings_, first_rank_options());
        header_ = {.params = settings_.resolved,
                   .physics = sampler_->event_physics(),
                   .backend = sampler_->backend(),
                   .streams = {{settings_.mc.seed, share_.request.stream}},
                   .part = share_.part,
                   .luminosity = share_.request.luminosity.value_or(0),
                   .limits = sampler_->limits()};
        if (earlier_) require_same_run(earlier_->info, header_);
        if (joined_ && production_.resume && !production_.force) check_earlier_join();
    }

    /// Only the join of these very ranks may stand in the output's place.
    void check_earlier_join() {
        if (!exists(joined_->path())) return;
        FileSummary const summary = inspect(joined_->path(), options_, false);
        bool const ours = summary.sources.size() == ranks_.count() && earlier_ && earlier_->published &&
                          equivalent(summary.sources.front(), share_.file);
        if (!ours) joined_->require_unused();
        joined_.reset();
    }

    void require_one_job() {
        std::string job = fmt::format("{}/{}", production_.shard.index, production_.shard.count);
        for (auto const& [key, text] : settings_.resolved) job += fmt::format("\n{} {}", key, text);
        bool const same = ranks_.broadcast(job) == job;
        ranks_.together([&] {
            if (same) return;
            throw InputError(
                "the MPI ranks were given different cards, outputs or shards. Give them one command line, "
                "or start independent jobs without MPI (srun --mpi=none).");
        });
    }

    void share_grid() {
        ranks_.together([&] {
            if (ranks_.is_first()) load_or_train(*sampler_, options_);
        });
        std::vector<char> bytes;
        if (ranks_.count() > 1)
            bytes = ranks_.broadcast(ranks_.is_first() ? grid_to_bytes(sampler_->grid()) : bytes);
        ranks_.together([&] {
            if (!ranks_.is_first()) sampler_->use(grid_from_bytes(bytes), "the grid of rank 0");
            header_.grid = fingerprint(sampler_->grid());
            header_.warnings = sampler_->warnings();
            if (earlier_ && !already_whole()) require_same_grid(earlier_->info, header_);
        });
    }

    std::unique_ptr<EventWriter> open_writer() {
        if (earlier_) {
            options_.note(fmt::format("{}: resuming after {} events.", output_->partial().string(),
                                      earlier_->info.statistics.events));
            share_.request.start = earlier_->info.statistics;
            return continue_hdf5_writer(earlier_->info, std::move(earlier_->checksums));
        }
        return make_writer(format_, writer_setup(output_->start(), header_, *sampler_, share_,
                                                 production_.shard, {ranks_.index(), ranks_.count()}));
    }

    Generated write_events() {
        if (already_whole()) {
            if (!earlier_->published) output_->publish();
            options_.note(output_->path().string() + ": there is nothing left to resume.");
            return {earlier_->info.statistics, true};
        }
        std::unique_ptr<EventWriter> const writer = open_writer();
        Stopwatch since_checkpoint;
        Generated const generated =
            sampler_->generate(share_.request, [&](EventBatch const& batch, RunStatistics const& so_far) {
                writer->write(batch);
                if (since_checkpoint.elapsed() < CHECKPOINT_SECONDS) return;
                writer->checkpoint(so_far);
                since_checkpoint.lap();
            });
        writer->finish(generated.statistics, generated.complete);
        if (generated.complete) output_->publish();
        return generated;
    }

    void report(Generated const& mine, Production& result) {
        std::vector<Generated> const all = ranks_.gather(mine);
        std::vector<std::filesystem::path> files;
        result.file = share_.shard_file;
        for (std::uint32_t rank = 0; rank < ranks_.count(); ++rank) {
            result.statistics =
                rank == 0 ? all[0].statistics : combine(result.statistics, all[rank].statistics);
            files.push_back(share_of_rank(rank).file);
            if (all[rank].complete || !result.complete) continue;
            result.complete = false;
            result.file = partial_name(files.back());
        }
        result.seed = settings_.mc.seed;
        result.backend = sampler_->backend();
        result.hardware = sampler_->hardware();
        result.warnings = sampler_->warnings_with(result.statistics.warnings());
        result.limits = sampler_->limits();
        if (ranks_.count() == 1) return;

        result.hardware = fmt::format("{} ranks of {}", ranks_.count(), result.hardware);
        if (!result.complete) return;
        ranks_.together([&] {
            if (joined_) merge_into(*joined_, files, true, false, {});
        });
        if (lists_particles(format_)) {
            result.file = files.front();
            first_rank_options().note(
                fmt::format("text files cannot be joined by reference, so the events are in {} to {}.",
                            files.front().string(), files.back().string()));
        }
    }

    RunOptions options_;
    ProductionOptions production_;
    Ranks ranks_;
    Settings settings_;
    Share share_;
    Format format_ = Format::hdf5;
    std::unique_ptr<OutputFile> output_;
    std::unique_ptr<OutputFile> joined_;  ///< On the first of several ranks.
    std::optional<EarlierRun> earlier_;
    std::unique_ptr<Sampler> sampler_;
    FileHeader header_;
};

}  // namespace
}  // namespace sidis::host

sidis::Production sidis::generate_file(Card const& card, RunOptions const& options,
                                       ProductionOptions const& production) {
    return host::GenerationJob(options, production).run(card);
}
