#include "host/run/earlier_run.hpp"

#include <fmt/format.h>

#include "host/base/card/keys.hpp"
#include "host/io/hdf5/hdf5_layout.hpp"
#include "host/io/hdf5/hdf5_reader.hpp"

namespace sidis::host {
namespace {

/// The physics is compared apart, and covers the content of the model's files wherever they now lie.
KeyValues run_keys(FileHeader const& header) {
    KeyValues keys = header.params;
    // A file lacks the keys that came after it, and was made as their defaults are.
    for (Key const& key : key_table()) {
        if (!key.default_value.empty()) keys.emplace(key.name, key.default_value);
    }
    std::erase_if(keys, [](auto const& entry) {
        return entry.first == "file.event" || entry.first == "file.gen" || entry.first.starts_with("phys.");
    });
    keys["the part of the run"] = header.part.empty() ? "all" : header.part;
    return keys;
}

/// "shard 2/8, rank 0/4" gives "shard 2" and "8".
std::pair<std::string, std::string> shard_and_count(std::string const& part) {
    if (!part.starts_with("shard")) return {};
    std::size_t const slash = part.find('/');
    return {part.substr(0, slash), part.substr(slash + 1, part.find(',') - slash - 1)};
}

}  // namespace

std::optional<EarlierRun> find_earlier_run(OutputFile const& output, bool force, RunOptions const& options) {
    if (exists(output.path()) && !force) {
        if (exists(output.partial())) {
            throw InputError(
                fmt::format("{}: already exists beside {}. Add --force to replace it, or remove one.",
                            output.path().string(), output.partial().string()));
        }
        EarlierRun whole{read_hdf5_info(output.path()), true};
        if (!whole.info.complete) output.require_unused();
        Hdf5Reader(whole.info).verify(options);
        return whole;
    }
    if (!exists(output.partial())) return std::nullopt;
    try {
        Hdf5Reader reader(read_hdf5_info(output.partial()));
        reader.verify(options);
        return EarlierRun{reader.info(), false, reader.take_checksums()};
    } catch (DamagedFile const&) {
        return std::nullopt;
    }
}

void set_damaged_run_aside(OutputFile& output, RunOptions const& options) {
    if (!exists(output.partial())) return;
    options.note(fmt::format("{}: cannot be read back, so the run starts again. It is kept as {}.",
                             output.partial().string(), output.set_aside().string()));
}

bool was_continued(FileHeader const& header) {
    auto const key = header.params.find(CONTINUATION_KEY);
    return key != header.params.end() && key->second == "on";
}

void adopt_continuation_off(Settings& settings) {
    if (settings.card.get(CONTINUATION_KEY)) return;
    if (continuation_acts(settings)) {
        settings.warnings.emplace_back(
            "The run that is resumed was started with phys.continuation off, or before that key existed, and "
            "keeps that setting. So the model is zero below its lowest Q^2, and an LHAPDF set beyond its "
            "nodes. For the default, start again with --force in place of --resume.");
    }
    settings.physics.continuation = false;
    settings.card.set(CONTINUATION_KEY, settings.resolved[CONTINUATION_KEY] = "off", "--resume");
}

void require_same_run(EventFileInfo const& earlier, FileHeader const& header) {
    auto const continuation = [](FileHeader const& of) {
        return KeyValues{{CONTINUATION_KEY, was_continued(of) ? "on" : "off"}};
    };
    auto difference = first_difference(continuation(earlier.header), continuation(header));
    if (!difference) difference = first_difference(earlier.header.physics, header.physics);
    if (!difference) difference = first_difference(run_keys(earlier.header), run_keys(header));
    if (!difference && (earlier.header.streams != header.streams || !earlier.sources.empty())) {
        difference = "it is a merge";
    }
    if (!difference) return;
    throw InputError(
        fmt::format("{}: holds another run: {}. Resume with the card and options that started it, "
                    "or use --force alone to start again.",
                    earlier.path.string(), *difference));
}

void require_same_grid(EventFileInfo const& earlier, FileHeader const& header) {
    if (earlier.header.grid == header.grid) return;
    throw InputError(earlier.path.string() +
                     ": was started on another grid. Resume with the same file.gen or, if it had none, "
                     "with the same program, backend and kind of processor.");
}

void require_no_other_shard(OutputFile const& output, std::string const& part) {
    auto const [shard, count] = shard_and_count(part);
    if (shard.empty()) return;
    for (std::filesystem::path const& path : {output.path(), output.partial()}) {
        std::string other;
        try {
            other = read_hdf5_info(path).header.part;
        } catch (InputError const&) {
            continue;  // missing, or not a file that says whose it is
        }
        if (shard_and_count(other).second != count || shard_and_count(other).first == shard) continue;
        throw InputError(fmt::format(
            "{}: belongs to {}. Give each shard its own output; {{shard}} in the name stands for its index.",
            path.string(), other));
    }
}

}  // namespace sidis::host
