"""Times whole runs of sidis-gpu and of sidisgen, as their users start them."""

import json
import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy

ROOT = Path(__file__).resolve().parent.parent
CORES = sorted(os.sched_getaffinity(0))
ON_CPU = ("--backend", "cpu")

Table = dict[str, dict[str, float | None]]  # row, then column


@dataclass
class Run:
    seconds: float
    processor_seconds: float
    peak_megabytes: float
    output: str
    file_bytes: int = 0


def start(command: list[str], folder: Path, cores: list[int]) -> "subprocess.Popen[str]":
    with (folder / "errors").open("a") as errors:
        pinned = ["taskset", "--cpu-list", ",".join(map(str, cores)), *command]
        return subprocess.Popen(pinned, cwd=folder, text=True, stdout=subprocess.PIPE, stderr=errors)


def timed(command: list[str], folder: Path, cores: list[int]) -> Run:
    began = time.perf_counter()
    process = start(command, folder, cores)
    output = process.stdout.read() if process.stdout else ""
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise RuntimeError(f"{' '.join(command)} failed:\n{(folder / 'errors').read_text()[-2000:]}")
    return Run(time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, output)


def plain_write_seconds(folder: Path, size: int) -> float:
    block = os.urandom(2**20)
    began = time.perf_counter()
    with (folder / "bytes").open("wb") as file:
        file.writelines(block for _ in range(size // len(block)))
    seconds = time.perf_counter() - began
    (folder / "bytes").unlink()
    return seconds


def card_path(card: str) -> Path:
    return ROOT / "examples/cards" / f"{card}.params"


@dataclass
class Ours:
    program: Path
    folder: Path

    def command(self, card: str, events: int, *options: str, output: str = "events.h5") -> list[str]:
        (self.folder / output).unlink(missing_ok=True)
        fixed = ["--json", "--quiet", "--seed", "1", "-n", str(events), "-o", output]
        return [str(self.program), "generate", str(card_path(card)), *fixed, *options]

    def run(self, card: str, events: int, cores: list[int], *options: str, output: str = "events.h5") -> Run:
        result = timed(self.command(card, events, *options, output=output), self.folder, cores)
        result.file_bytes = (self.folder / output).stat().st_size
        (self.folder / output).unlink()
        return result

    def rate(
        self, card: str, events: int, cores: list[int], *options: str, output: str = "events.h5"
    ) -> float:
        """Events a second with writing, from two run lengths, so that start-up cancels."""
        grid = ["--set", f"file.gen={card}{''.join(options)}.grid"]
        self.run(card, 1, cores, *options, *grid, output=output)
        short, long = (
            self.run(card, count, cores, *options, *grid, output=output) for count in (events // 20, events)
        )
        return (events - events // 20) / (long.seconds - short.seconds)

    def summary(self, card: str, events: int) -> Any:
        return json.loads(self.run(card, events, CORES).output)

    def rate_of_separate_runs(
        self, card: str, events: int, count: int, *options: str, output: str = "events.h5"
    ) -> float:
        """The sum over one-thread runs that go on at the same time."""
        outputs = [f"{i}-{output}" for i in range(count)]
        commands = [self.command(card, events, *ON_CPU, *options, output=name) for name in outputs]
        processes = [
            start(command, self.folder, [core]) for command, core in zip(commands, CORES, strict=False)
        ]
        seconds = [json.loads(process.communicate()[0])["seconds"]["generation"] for process in processes]
        for name in outputs:
            (self.folder / name).unlink()
        return float(sum(events / each for each in seconds))


@dataclass
class Sidisgen:
    program: Path
    folder: Path

    def call(self, action: str, card: str, events: int, cores: list[int]) -> Run:
        lines = [
            line for line in card_path(card).read_text().splitlines() if not line.startswith("mc.num_events")
        ]
        lines += [
            f"mc.num_events {events}",
            f"file.gen {card}.gen.root",
            "file.event theirs.root",
            "mc.seed 1",
        ]
        (self.folder / "theirs.params").write_text("\n".join(lines) + "\n")
        (self.folder / "theirs.root").unlink(missing_ok=True)
        return timed([str(self.program), action, "theirs.params"], self.folder, cores)

    def effective_share(self) -> float | None:
        """(mean w)^2/mean(w^2) of the last run's events, if uproot is there to read them."""
        try:
            import uproot
        except ImportError:
            return None
        with uproot.open(self.folder / "theirs.root") as file:
            events = file["events"].arrays(["type", "weight"], library="np")
            weights = events["weight"] / numpy.array(file["stats/norm"])[events["type"]]
        return float(weights.mean() ** 2 / (weights**2).mean())
