"""Measures each output format: its rate, its gain from a second thread, its part in order and its memory."""

import json
import sys
from dataclasses import dataclass, replace
from statistics import median

from programs import CORES, ON_CPU, Ours, Table, plain_write_seconds

PLAIN = "HDF5"
OLDER = "HDF5, older program"
GRID = ("--set", "file.gen=formats.grid")
TWO = CORES[:2]


@dataclass(frozen=True)
class Format:
    output: str
    length: float  # of its runs, as a share of --events, so that each takes about two seconds
    options: tuple[str, ...] = ()


FORMATS = {
    PLAIN: Format("events.h5", 0.6),
    "HDF5, compressed": Format("events.h5", 0.2, ("--set", "file.compression=1")),
    "ROOT": Format("events.root", 0.55),
    "ROOT with momenta": Format("events.root", 0.12, ("--set", "file.write_momenta=on")),
    "LUND": Format("events.lund", 0.13),
    "LUND, gzip": Format("events.lund.gz", 0.025),
    "HepMC3": Format("events.hepmc3", 0.13),
    "HepMC3 tree": Format("events.hepmc3.tree.root", 0.07),
}


@dataclass
class Sample:
    """Of a run's generation, which leaves out the start-up but has the opening and closing of the file."""

    rate: float
    seconds_in_order: float  # an event
    size: float  # bytes an event
    megabytes: float


@dataclass
class Turn:
    """Runs that follow each other at once, so that a machine's changes of pace touch them alike."""

    one: Sample
    two: Sample
    rate_apart: float  # of two processes with a thread each


@dataclass
class Case:
    ours: Ours
    kind: Format
    events: int

    def sample(self, cores: list[int], shortening: int = 1) -> Sample:
        events, kind = self.events // shortening, self.kind
        run = self.ours.run("paper", events, cores, *ON_CPU, *GRID, *kind.options, output=kind.output)
        seconds = json.loads(run.output)["seconds"]
        in_order = seconds.get("in_order", 0)
        return Sample(
            events / seconds["generation"], in_order / events, run.file_bytes / events, run.peak_megabytes
        )

    def turn(self, number: int) -> Turn:
        one, two, kind = self.sample([TWO[number % len(TWO)]]), self.sample(TWO), self.kind
        apart = self.ours.rate_of_separate_runs(
            "paper", self.events, len(TWO), *GRID, *kind.options, output=kind.output
        )
        return Turn(one, two, apart)


def available(ours: Ours, events: int) -> dict[str, Case]:
    """The first of these runs also trains the grid."""
    found = {}
    for name, kind in FORMATS.items():
        try:
            ours.run("paper", 1, CORES, *ON_CPU, *GRID, output=kind.output)
            found[name] = Case(ours, kind, int(events * kind.length))
        except RuntimeError as refusal:
            print(f"{name} is left out: {str(refusal).splitlines()[-1]}", file=sys.stderr)
    return found


def format_tables(ours: Ours, older: Ours | None, events: int, rounds: int) -> dict[str, Table]:
    """Each format has two turns a round. A ratio is taken within a turn, and each figure is a median."""
    cases = available(ours, events)
    if older:
        cases = {OLDER: replace(cases[PLAIN], ours=older)} | cases
    taken = [{name: case.turn(number) for name, case in cases.items()} for number in range(2 * rounds)]
    bytes_a_second = median(2**30 / plain_write_seconds(ours.folder, 2**30) for _ in range(rounds))
    measured: Table = {}
    ceilings: Table = {}
    for name, case in cases.items():
        turns = [each[name] for each in taken]
        rate, size = median(turn.one.rate for turn in turns), turns[0].one.size
        in_order = median(turn.two.seconds_in_order for turn in turns)
        measured[name] = {
            "events/s, one thread": rate,
            "share of HDF5": median(each[name].one.rate / each[PLAIN].one.rate for each in taken),
            "gain from a second": median(turn.two.rate / turn.one.rate for turn in turns),
            "gain of two processes": median(turn.rate_apart / turn.one.rate for turn in turns),
            "in order, ns an event": 1e9 * in_order if name != OLDER else None,
            "bytes an event": size,
            "MB, two threads": max(turn.two.megabytes for turn in turns),
            "MB, a fifth of the events": case.sample(TWO, shortening=5).megabytes,
        }
        if name != OLDER:
            ceilings[name] = {
                "64 cores": 64 * rate,
                "the part in order": 1 / in_order,
                f"one file at {bytes_a_second / 1e9:.1f} GB/s": bytes_a_second / size,
            }
    return {"Formats, on paper.params": measured, "Estimated ceilings, events a second": ceilings}
