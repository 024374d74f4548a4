#include <stdexcept>

#include <sidis/error.hpp>
#include <sidis/production.hpp>

#include "built_in.hpp"
#include "commands/commands.hpp"
#include "report.hpp"

namespace sidis::app::commands {
namespace {

Shard shard_of(std::string const& text) {
    std::size_t const slash = text.find('/');
    if (slash == std::string::npos)
        throw InputError("--shard " + text + ": write I/N, with I from 0 to N - 1.");
    std::uint32_t const count = to_count("N of --shard I/N", text.substr(slash + 1), 1, 1'000'000);
    return {to_count("I of --shard I/N", text.substr(0, slash), 0, count - 1), count};
}

Card clas12_grid_card(Context const& context) {
    // Open above, so that --ebeam may raise the energy.
    Card card = context.card(
        Card::parse(CLAS12_CARD, "the built-in CLAS12 card").set("cut.lab.mom_k2", "2 inf", "built in"));
    context.apply("--output", "file.event", card);
    if (!card.get("file.event")) card.set("file.event", "sidis-gpu.dat", "the CLAS12 convention");
    bool const bare_name = !std::filesystem::path(card.get("file.event").value_or("")).has_extension();
    if (bare_name && !card.get("file.stream_format"))
        card.set("file.stream_format", "lund", "the CLAS12 convention");
    context.apply("--trig", "mc.num_events", card);
    context.apply("--ebeam", "setup.beam_energy", card);
    return card;
}

ExitStatus run_generate(Context& context) {
    Arguments const& arguments = context.arguments;
    bool const clas12 = arguments.has("--trig") || arguments.has("--docker") || arguments.has("--ebeam");
    Card card = clas12 ? clas12_grid_card(context) : context.card();
    context.apply("--events", "mc.num_events", card);
    context.apply("--output", "file.event", card);
    ProductionOptions const how{shard_of(arguments.text("--shard").value_or("0/1")), context.force(),
                                arguments.has("--resume")};

    Production const run = generate_file(card, context.options, how);
    context.console.make_way_for(run.file);
    if (run.reports) report(context, Generated{run}, run.warnings);
    if (run.complete) return success;
    if (run.file.extension() != ".partial") throw std::runtime_error("stopped early, after whole events.");
    auto const extension = run.file.stem().extension();
    bool const resumable = extension == ".h5" || extension == ".hdf5";
    throw std::runtime_error("stopped early. " + run.file.string() + " holds the events so far" +
                             (resumable ? "; the same command with --resume continues it." : "."));
}

}  // namespace

Command generate() {
    return {"generate",
            "Train if needed, then write events",
            {{"CARD", "", "The card; without one, give every key with --set"},
             {"-n,--events", "N", "Events to write, over all shards"},
             {"-o,--output", "FILE",
              "FILE.h5, .root, .lund or .dat, .hepmc3 or .hepmc3.tree.root; text also as .gz, to a pipe, or "
              "to -"},
             {"--shard", "I/N", "Be job I of N, from 0"},
             {"--resume", "", "Continue FILE.partial"},
             {"--trig", "N", "CLAS12 grid: events to write"},
             {"--ebeam", "E", "CLAS12 grid: beam energy in GeV"},
             {"--docker", "", "CLAS12 grid: default to its acceptance, and to sidis-gpu.dat"}},
            run_generate};
}

}  // namespace sidis::app::commands
