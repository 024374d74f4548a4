#!/usr/bin/env python3
"""Runs the benchmarks on this machine's CPU and GPUs, and writes them as tables, as JSON and as a plot.

Build first: cmake --build --preset release --target all bench_stages. Files are written under TMPDIR.
"""

import argparse
import json
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Any

from formats import format_tables
from programs import CORES, ON_CPU, ROOT, Ours, Sidisgen, Table, plain_write_seconds

FOUR_CARDS = ("paper", "transverse", "clas12", "compass")
HARD_CARDS = ("eic", "uncut", "spectrometer", "solid", "hermes")
BYTES_PER_EVENT = 84
# Operations of kernels/cpu for one of each, with a multiply-add as two.
FLOPS_OF = {"arithmetic": 1, "choices": 1, "divisions": 1, "roots": 1, "elementary": 36, "philox_blocks": 72}


def stage_cases(build: Path, seconds: float) -> list[Any]:
    command = [str(build / "bin/bench_stages"), "--benchmark_format=json", f"--benchmark_min_time={seconds}"]
    cases = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)["benchmarks"]
    return [case for case in cases if "items_per_second" in case]


def stage_tables(cases: list[Any]) -> dict[str, Table]:
    rates: Table = {}
    limits: Table = {}
    peaks = {
        case["name"].split("/")[2]: case["items_per_second"]
        for case in cases
        if case["name"].startswith("peak")
    }
    widest = list(peaks)[-1]
    for case in cases:
        stage, card, target = case["name"].split("/")[:3]
        rate = case["items_per_second"]
        if stage != "peak":
            rates.setdefault(f"{stage} ({card})", {})[target] = rate / 1e6
        if target == widest and "arithmetic" in case:
            flops = sum(case[kind] * cost for kind, cost in FLOPS_OF.items())
            counts = {kind: case[kind] for kind in (*FLOPS_OF, "table_rows")}
            limits[f"{stage} ({card})"] = {
                **counts,
                "operations": flops,
                "% of peak": 100 * flops * rate / peaks[widest],
            }
    title = (
        f"Operations a point, and their share of one core's {peaks[widest] / 1e9:.1f} Gflop/s with {widest}"
    )
    return {"Millions of points or events a second": rates, title: limits}


def against_sidisgen(
    ours: Ours, theirs: Sidisgen | None, cards: list[str], events: int, rounds: int
) -> Table:
    """The two take turns on one core, and each figure is the median of the rounds."""
    table: Table = {}
    core = CORES[-1:]
    for card in cards:
        row: dict[str, float | None] = {}
        table[card] = row
        their_training = theirs.call("--initialize", card, 1, CORES).seconds if theirs else 0
        samples = []
        for _ in range(rounds):
            sample = [
                ours.rate(card, events, core, *ON_CPU),
                ours.run(card, 10**6, CORES).seconds,
                ours.run(card, 1, CORES).seconds,
            ]
            if theirs:
                short, long = (theirs.call("--generate", card, count, core).seconds for count in (1, 60000))
                sample += [60000 / (long - short), short]
            samples.append(sample)
        rate, million, first, *their = map(median, zip(*samples, strict=True))
        row |= {"events/s": rate, "first event, s": first, "10^6 events, s": million}
        if theirs:
            effective = theirs.effective_share()
            their_million = their_training + their[1] + 1e6 / their[0]
            row |= {
                "sidisgen events/s": their[0],
                "ratio": rate / their[0],
                "ratio of effective events": rate / their[0] / effective if effective else None,
                "sidisgen first event, s": their_training + their[1],
                "ratio for 10^6": their_million / million,
            }
    return table


def threads_against_runs(ours: Ours, events: int, rounds: int) -> Table:
    """The two take turns, and each figure is the median of the rounds."""
    cores = CORES[:2]
    samples = []
    for _ in range(rounds):
        seconds = json.loads(ours.run("paper", events, cores, *ON_CPU).output)["seconds"]["generation"]
        threads, runs = events / seconds, ours.rate_of_separate_runs("paper", events, len(cores))
        samples.append((threads, runs, threads / runs))
    medians = map(median, zip(*samples, strict=True))
    return {f"{len(cores)} cores": dict(zip(("threads", "separate runs", "ratio"), medians, strict=True))}


def variants(ours: Ours, events: int) -> Table:
    core = CORES[-1:]
    rates = {
        "one core, HDF5": ours.rate("paper", events, core, *ON_CPU),
        "one core, HDF5, rc_method exact": ours.rate(
            "paper", events // 3, core, *ON_CPU, "--set", "phys.rc_method=exact"
        ),
        "one core, HDF5, backend kokkos": ours.rate("paper", events // 10, core, "--backend", "kokkos"),
        "all cores or GPUs, HDF5": ours.rate("paper", events, CORES),
    }
    return {name: {"events/s": rate} for name, rate in rates.items()}


def scaling(ours: Ours, events: int) -> Table:
    runs = {count: ours.run("paper", count, CORES) for count in (events // 10, events, 10 * events)}
    return {
        f"{count:.0e} events": {
            "generation, s": json.loads(run.output)["seconds"]["generation"],
            "processor time, s": run.processor_seconds,
            "plain write of its bytes, s": plain_write_seconds(ours.folder, count * BYTES_PER_EVENT),
            "memory, MB": run.peak_megabytes,
        }
        for count, run in runs.items()
    }


def efficiencies(ours: Ours) -> Table:
    summaries = {card: ours.summary(card, 10**6) for card in FOUR_CARDS + HARD_CARDS}
    return {
        card: {key: summary[key] for key in ("efficiency", "overweight_share")}
        for card, summary in summaries.items()
    }


def as_text(title: str, table: Table) -> str:
    columns = list(dict.fromkeys(column for row in table.values() for column in row))
    lines = [["", *columns], ["---"] * (len(columns) + 1)]
    lines += [
        [name, *("" if row.get(column) is None else f"{row[column]:.4g}" for column in columns)]
        for name, row in table.items()
    ]
    return f"\n{title}\n\n" + "\n".join(f"| {' | '.join(line)} |" for line in lines)


def plot(rates: Table, hardware: str, path: Path) -> None:
    from matplotlib.figure import Figure

    rows = [name for name in rates if name.endswith("(paper)") and "batch" not in name]
    figure = Figure(figsize=(8, 1.5 + 0.35 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for target in dict.fromkeys(target for name in rows for target in rates[name]):
        points = [(rates[name][target], i) for i, name in enumerate(rows) if target in rates[name]]
        axes.plot(*zip(*points, strict=True), "o", label=target)
    axes.set_yticks(range(len(rows)), [name.removesuffix(" (paper)") for name in rows])
    axes.invert_yaxis()
    axes.set(xscale="log", xlabel="millions of points or events a second, paper.params")
    axes.set_title(hardware, fontsize="medium")
    axes.grid(alpha=0.3)
    axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))
    figure.savefig(path, dpi=110)


def engine_tables(arguments: argparse.Namespace, ours: Ours) -> Iterator[dict[str, Table]]:
    theirs = Sidisgen(arguments.sidisgen.resolve(), ours.folder) if arguments.sidisgen else None
    yield stage_tables(stage_cases(arguments.build, arguments.seconds))
    yield {
        "Rates on one core with writing; times on all cores with training": against_sidisgen(
            ours, theirs, arguments.cards, arguments.events, arguments.rounds
        )
    }
    yield {"paper.params in other ways": variants(ours, arguments.events)}
    yield {"Events a second": threads_against_runs(ours, arguments.events, 2 * arguments.rounds + 1)}
    yield {"Ten times the events": scaling(ours, arguments.events)}
    yield {"Unweighting": efficiencies(ours)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build/release", help="the build folder")
    parser.add_argument(
        "--output", type=Path, default=ROOT / "build/benchmarks", help="folder for the JSON and the plot"
    )
    parser.add_argument("--sidisgen", type=Path, help="a sidisgen program to run on the same cards")
    parser.add_argument("--cards", nargs="+", default=FOUR_CARDS, help="example cards to compare on")
    parser.add_argument(
        "--events", type=int, default=10**7, help="of a timed run; one run has ten times as many"
    )
    parser.add_argument(
        "--rounds", type=int, default=3, help="turns that programs take; formats take twice as many"
    )
    parser.add_argument("--seconds", type=float, default=0.1, help="least time for each stage")
    parser.add_argument("--formats", action="store_true", help="measure only the output formats")
    parser.add_argument("--older", type=Path, help="an older sidis-gpu, whose plain HDF5 joins the formats")
    arguments = parser.parse_args()
    program = arguments.build.resolve() / "bin/sidis-gpu"
    stages = None if arguments.formats else program.with_name("bench_stages")
    for needed in (program, stages, arguments.sidisgen, arguments.older):
        if needed and not needed.is_file():
            parser.error(f"{needed} is not there. See --help for how to build.")

    devices = json.loads(
        subprocess.run([program, "devices", "--json"], check=True, stdout=subprocess.PIPE).stdout
    )
    gpus = ", ".join(gpu["name"] for gpu in devices["gpus"]) or "no GPU"
    hardware = f"{devices['cpu']['name']}, {len(CORES)} cores; {gpus}"
    print(hardware, flush=True)
    tables: dict[str, Table] = {}

    def show(new: dict[str, Table]) -> None:
        tables.update(new)
        print(*(as_text(title, table) for title, table in new.items()), sep="\n", flush=True)

    with tempfile.TemporaryDirectory() as name:
        ours = Ours(program, Path(name))
        for new in () if arguments.formats else engine_tables(arguments, ours):
            show(new)
        older = Ours(arguments.older.resolve(), ours.folder) if arguments.older else None
        show(format_tables(ours, older, arguments.events, arguments.rounds))
    arguments.output.mkdir(parents=True, exist_ok=True)
    (arguments.output / "benchmarks.json").write_text(
        json.dumps({"hardware": hardware, "tables": tables}, indent=1)
    )
    if not arguments.formats:
        plot(next(iter(tables.values())), hardware, arguments.output / "benchmarks.png")
    print(f"\nWrote the results to {arguments.output}")


if __name__ == "__main__":
    main()
