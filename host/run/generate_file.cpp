#include <algorithm>
#include <set>

#include <fmt/format.h>

#include <sidis/production.hpp>

#include "host/base/farm/allocation.hpp"
#include "host/base/farm/ranks.hpp"
#include "host/base/farm/stopwatch.hpp"
#include "host/io/events/normalisation.hpp"
#include "host/io/hdf5/grid_file.hpp"
#include "host/io/hdf5/hdf5_writer.hpp"
#include "host/io/merge/merge.hpp"
#include "host/run/earlier_run.hpp"
#include "host/run/grid_source.hpp"
#include "host/run/share.hpp"
#include "host/run/writer_setup.hpp"
#include "host/tasks/sampling/shared_sampler.hpp"

namespace sidis::host {
namespace {

constexpr double CHECKPOINT_SECONDS = 1;

/// Without MPI, shards are taken to be independent.
bool shares_by_default(ProductionOptions const& production) {
    return mpi::built_in() || production.shard.count == 1;
}

/// One process's steps from a card to its file. All that can be refused is before a file is started, and
/// before the training unless it takes the grid to tell.
class GenerationJob {
public:
    GenerationJob(RunOptions options, ProductionOptions const& production)
        : options_(std::move(options)),
          production_(production),
          ranks_(options_, shares_by_default(production)),
          launched_together_(ranks_.count() > 1) {
        if (each_rank_has_its_own_shard()) ranks_.part();
        if (!ranks_.is_first()) options_.on_progress = nullptr;
    }

    Production run(Card const& card) {
        Stopwatch clock;
        Production result{.reports = ranks_.is_first()};
        ranks_.together([&] { claim_outputs(card); });
        require_one_job();
        agree_on_seed();
        agree_on_continuation();
        ranks_.together([&] { make_sampler(); });
        result.seconds.setup = clock.lap();
        if (!ranks_.everywhere(already_whole())) provide_grid();
        result.seconds.training = clock.lap();
        report(write_events(result.seconds_in_order), result);
        result.seconds.generation = clock.lap();
        return result;
    }

private:
    Share share_of_rank(std::uint32_t rank) const {
        return share_of(settings_, production_.shard, {rank, ranks_.count()});
    }
    bool already_whole() const { return earlier_ && earlier_->info.complete; }

    /// For messages that every rank would give.
    RunOptions common_options() const { return first_rank_options(options_, ranks_); }

    bool each_rank_has_its_own_shard() const {
        std::vector<std::uint32_t> const shards = ranks_.gather(production_.shard.index);
        return std::set(shards.begin(), shards.end()).size() == shards.size();
    }

    void claim_outputs(Card const& card) {
        settings_ = resolve(card, Task::generate, common_options().on_note);
        share_ = share_of_rank(ranks_.index());
        format_ = output_format(share_.shard_file, settings_.file.stream_format);
        require_suitable(format_, settings_);
        if (lists_particles(format_)) settings_.file.write_momenta = settings_.file.write_photon = true;
        if (production_.resume && format_ != Format::hdf5) {
            throw InputError(share_.shard_file.string() +
                             ": --resume needs a .h5 file. Write one, then convert it.");
        }
        if (!settings_.file.gen.empty()) require_distinct(share_.shard_file, settings_.file.gen);
        if (is_stream(share_.shard_file) || is_stream(share_.file)) return claim_stream();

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

    void claim_stream() {
        bool const shared = launched_together_ && is_standard_output(share_.shard_file);
        if (shared || !is_stream(share_.file)) {
            throw InputError(
                share_.shard_file.string() +
                ": MPI ranks cannot share one stream. Write a file, which gives each rank its own, "
                "or make them independent jobs with --mpi off.");
        }
        stream_ = std::make_shared<OutputStream>(share_.file);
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
        adopt_seed(settings_, (offer != offers.end() ? *offer : offers.front()).seed);
        if (production_.shard.count > 1 && offer == offers.end()) {
            common_options().note(
                "no seed was given, so each shard draws its own. They still cannot overlap, "
                "since each has its own random stream, but only --seed lets one command repeat them all.");
        }
    }

    /// A rank that has no file yet follows those that have.
    void agree_on_continuation() {
        if (!ranks_.everywhere(!earlier_ || was_continued(earlier_->info.header)))
            adopt_continuation_off(settings_);
    }

    void make_sampler() {
        sampler_ = std::make_unique<Sampler>(settings_, common_options());
        header_ = {.params = settings_.resolved,
                   .physics = sampler_->event_physics(),
                   .backend = sampler_->backend(),
                   .streams = {{settings_.mc.seed, share_.request.stream}},
                   .part = share_.part,
                   .luminosity = share_.request.luminosity.value_or(0),
                   .limits = sampler_->limits()};
        if (earlier_) require_same_run(earlier_->info, header_);
        if (joined_ && production_.resume && !production_.force) check_earlier_join();
        sampler_->require_feasible(share_.request);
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
        Shard const& shard = production_.shard;
        bool const same =
            ranks_.agree_on(fmt::format("{}/{}{}", shard.index, shard.count, spell_keys(settings_)));
        ranks_.together([&] {
            if (same) return;
            throw InputError(
                "the MPI ranks were given different cards, outputs or shards. Give them one command line, "
                "or each a --shard of its own, or make them independent jobs with --mpi off.");
        });
    }

    void provide_grid() {
        ranks_.together([&] {
            if (ranks_.is_first()) load_or_train(*sampler_, options_, [&] { accept_grid(); });
        });
        share_grid(*sampler_, ranks_);
        ranks_.together([&] {
            if (!ranks_.is_first()) accept_grid();
        });
    }

    void accept_grid() {
        // A run of an earlier release goes on with the maps that it had.
        for (int version = sampler_->grid().maps.version - 1; version > 0 && ranks_.is_first(); --version) {
            if (earlier_ && earlier_->info.header.grid != fingerprint(sampler_->grid()))
                sampler_->train_on_maps(version);
        }
        header_.grid = fingerprint(sampler_->grid());
        header_.warnings = sampler_->warnings();
        if (earlier_ && !already_whole()) require_same_grid(earlier_->info, header_);
        sampler_->require_feasible(share_.request);
    }

    std::unique_ptr<EventWriter> open_writer() {
        if (earlier_) {
            options_.note(fmt::format("{}: resuming after {} events.", output_->partial().string(),
                                      earlier_->info.statistics.events));
            share_.request.start = earlier_->info.statistics;
            add_warnings(earlier_->info.header.warnings, header_.warnings);
            earlier_->info.header.limits = header_.limits;
            return continue_hdf5_writer(output_->start(), earlier_->info, std::move(earlier_->checksums));
        }
        if (production_.resume) set_damaged_run_aside(*output_, options_);
        WriterSetup setup = writer_setup(stream_ ? PartialFile() : output_->start(), header_, *sampler_,
                                         share_, production_.shard, {ranks_.index(), ranks_.count()});
        if (stream_) stream_->await_reader(options_);
        setup.stream = stream_;
        return make_writer(format_, setup);
    }

    Generated write_events(double& seconds_in_order) {
        if (already_whole()) {
            if (!earlier_->published) output_->publish();
            options_.note(output_->path().string() + ": there is nothing left to resume.");
            return {earlier_->info.statistics, true};
        }
        std::unique_ptr<EventWriter> const writer = open_writer();
        Stopwatch since_checkpoint;
        auto const write = [&](std::shared_ptr<EventBatch const> const& batch, RunStatistics const& so_far) {
            writer->write(batch);
            if (since_checkpoint.elapsed() >= CHECKPOINT_SECONDS && writer->checkpoint(so_far))
                since_checkpoint.lap();
        };
        Generated const generated = sampler_->generate(
            share_.request, SharingConsumer{writer->share_among(thread_count(options_)), write});
        writer->finish(generated.statistics, generated.complete);
        seconds_in_order = writer->seconds_in_order();
        if (generated.complete && !stream_) output_->publish();
        return generated;
    }

    /// Beyond the sampler's. A finished run has not seen its grid again, so its file must speak for it.
    Warnings warnings_of(Production const& result) const {
        Warnings warnings = already_whole() ? earlier_->info.header.warnings : Warnings{};
        add_warnings(warnings, result.statistics.warnings());
        if (!result.complete) add_warnings(warnings, {unfinished_run_warning(result.file)});
        return warnings;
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
            result.file = stream_ ? files.back() : partial_name(files.back());
        }
        result.seed = settings_.mc.seed;
        result.backend = sampler_->backend();
        result.hardware = sampler_->hardware();
        result.warnings = sampler_->warnings_with(warnings_of(result));
        result.limits = sampler_->limits();
        result.events_cross_section = Weighting::of(header_.params).cross_section(result.statistics);
        if (ranks_.count() == 1) return;

        result.hardware = fmt::format("{} ranks of {}", ranks_.count(), result.hardware);
        if (!result.complete) return;
        ranks_.together([&] {
            if (joined_) add_warnings(result.warnings, merge_into(*joined_, files, true, false, {}).warnings);
        });
        if (lists_particles(format_)) {
            result.file = files.front();
            common_options().note(
                fmt::format("LUND and HepMC3 cannot be joined by reference, so the events are in {} to {}.",
                            files.front().string(), files.back().string()));
        }
    }

    RunOptions options_;
    ProductionOptions production_;
    Ranks ranks_;
    bool launched_together_;
    Settings settings_;
    Share share_;
    Format format_ = Format::hdf5;
    std::unique_ptr<OutputFile> output_;
    std::shared_ptr<OutputStream> stream_;  ///< In its place, for a pipe.
    std::unique_ptr<OutputFile> joined_;    ///< On the first of several ranks.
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
