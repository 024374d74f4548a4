"""Measures each output format: its rate, its gain from a second thread, its part in order and its memory."""

import json
import sys
from dataclasses import dataclass
from statistics import median

from programs import CORES, ON_CPU, Ours, Table, plain_write_seconds

PLAIN = "HDF5"
OLDER = "HDF5, older program"


@dataclass(frozen=True)
class Format:
    output: str
    length: float  # of its runs, as a share of plain HDF5's, so that all take about as long
    keys: tuple[str, ...] = ()


FORMATS = {
    PLAIN: Format("events.h5", 1),
    "HDF5, compressed": Format("events.h5", 0.35, ("file.compression=1",)),
    "ROOT": Format("events.root", 0.7),
    "ROOT with momenta": Format("events.root", 0.2, ("file.write_momenta=on",)),
    "LUND": Format("events.lund", 0.25),
    "LUND, gzip": Format("events.lund.gz", 0.06),
    "HepMC3": Format("events.hepmc3", 0.2),
    "HepMC3 tree": Format("events.hepmc3.tree.root", 0.12),
}


@dataclass
class Sample:
    """From a short and a long run. Times and bytes are those of one more event, so that start-up cancels."""

    seconds: float
    seconds_in_order: float
    size: float
    short_megabytes: float
    megabytes: float


def sample(ours: Ours, kind: Format, events: int, threads: int) -> Sample:
    keys = [word for key in ("file.gen=formats.grid", *kind.keys) for word in ("--set", key)]
    counts = [int(events * kind.length * share) for share in (0.1, 1)]
    short, long = (
        ours.run("paper", count, CORES[-threads:], *ON_CPU, *keys, output=kind.output) for count in counts
    )
    more = counts[1] - counts[0]

    def each(phase: str) -> float:
        first, second = (json.loads(run.output)["seconds"].get(phase, 0) for run in (short, long))
        return float(second - first) / more

    size = (long.file_bytes - short.file_bytes) / more
    return Sample(each("generation"), each("in_order"), size, short.peak_megabytes, long.peak_megabytes)


def available(ours: Ours) -> dict[str, tuple[Ours, Format]]:
    """The first of these runs also trains the grid."""
    found = {}
    for name, kind in FORMATS.items():
        try:
            ours.run("paper", 1, CORES, *ON_CPU, "--set", "file.gen=formats.grid", output=kind.output)
            found[name] = (ours, kind)
        except RuntimeError as refusal:
            print(f"{name} is left out: {str(refusal).splitlines()[-1]}", file=sys.stderr)
    return found


def format_tables(ours: Ours, older: Ours | None, events: int, rounds: int) -> dict[str, Table]:
    """The formats take turns. A ratio is taken within a round, and each figure is the median of the rounds."""
    cases: dict[str, tuple[Ours, Format]] = {OLDER: (older, FORMATS[PLAIN])} if older else {}
    cases |= available(ours)
    threads = (1, min(2, len(CORES)))
    taken = [
        {name: [sample(*case, events, count) for count in threads] for name, case in cases.items()}
        for _ in range(rounds)
    ]
    bytes_a_second = median(2**30 / plain_write_seconds(ours.folder, 2**30) for _ in range(rounds))
    measured: Table = {}
    ceilings: Table = {}
    for name in cases:
        one, two = ([turn[name][i] for turn in taken] for i in (0, 1))
        rate = 1 / median(each.seconds for each in one)
        in_order = median(each.seconds_in_order for each in two)
        measured[name] = {
            "events/s, one thread": rate,
            "share of HDF5": median(turn[PLAIN][0].seconds / turn[name][0].seconds for turn in taken),
            "gain from a second": median(a.seconds / b.seconds for a, b in zip(one, two, strict=True)),
            "in order, ns an event": 1e9 * in_order if name != OLDER else None,
            "bytes an event": one[0].size,
            "MB, two threads": max(each.megabytes for each in two),
            "MB, a tenth of the events": max(each.short_megabytes for each in two),
        }
        if name != OLDER:
            ceilings[name] = {
                "64 cores": 64 * rate,
                "the part in order": 1 / in_order if in_order > 0 else None,
                f"one file at {bytes_a_second / 1e9:.1f} GB/s": bytes_a_second / one[0].size,
            }
    return {"Formats, on paper.params": measured, "Estimated ceilings, events a second": ceilings}
