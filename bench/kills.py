#!/usr/bin/env python3
"""Kills `generate` at random moments, and checks that no checkpoint is lost and that resuming ends the same run.

Every other kill is aimed at a checkpoint, which a kill at any moment would seldom hit. Files are written under TMPDIR.
"""

import argparse
import json
import random
import re
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import h5py
import numpy
from programs import ROOT, card_path

CHECKPOINT_SECONDS = 1


@dataclass
class Job:
    program: Path
    output: Path
    options: list[str]

    @property
    def partial(self) -> Path:
        return self.output.with_name(self.output.name + ".partial")

    def start(self) -> "subprocess.Popen[str]":
        command = [str(self.program), "generate", str(card_path("paper")), "-o", str(self.output), "--resume"]
        return subprocess.Popen(
            command + self.options, text=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
        )

    def saved_events(self) -> int:
        """As the program, which checks the sums, and h5py both find them."""
        inspect = [str(self.program), "inspect", str(self.partial), "--json"]
        events = int(json.loads(subprocess.run(inspect, check=True, capture_output=True).stdout)["events"])
        with h5py.File(self.partial) as file:
            require(len(file["events/x"][:]) == file["stats"].attrs["events"] == events, "h5py disagrees")
        return events


def require(holds: bool, otherwise: str) -> None:
    if not holds:
        raise SystemExit(f"FAILED: {otherwise}")


def inode(path: Path) -> int | None:
    try:
        return path.stat().st_ino
    except FileNotFoundError:
        return None


def kill_once(job: Job, delay: float, aimed: bool) -> str:
    """Returns the job's messages."""
    before = inode(job.partial)
    process = job.start()
    if aimed:
        while process.poll() is None and inode(job.partial) == before:
            time.sleep(0.001)
        time.sleep(0.02)
        # After this pause a checkpoint is due at the end of the batch in hand, or of the compressed chunk.
        process.send_signal(signal.SIGSTOP)
        time.sleep(CHECKPOINT_SECONDS)
        process.send_signal(signal.SIGCONT)
    time.sleep(delay)
    process.kill()
    return process.communicate()[1]


def require_same(resumed: Path, unbroken: Path) -> None:
    with h5py.File(resumed) as ours, h5py.File(unbroken) as theirs:
        for name, column in theirs["events"].items():
            require(numpy.array_equal(ours["events"][name][:], column[:]), f"the column {name} differs")
        for name, value in theirs["stats"].attrs.items():
            require(numpy.array_equal(ours["stats"].attrs[name], value), f"the statistic {name} differs")


def kill_one_run(job: Job, chance: random.Random, kills: int) -> tuple[int, int]:
    """Returns the kills that it took, which are fewer if the run ends, and how many came after a new checkpoint."""
    saved = advanced = 0
    aim = 0.02  # seconds; it follows the checkpoints, which come later on a busy machine
    for kill in range(kills):
        aimed = kill % 2 == 1
        delay = aim * chance.uniform(0.5, 1.5) if aimed else chance.uniform(0, 0.4)
        messages = kill_once(job, delay, aimed)
        if job.output.exists():
            return kill, advanced
        require("starts again" not in messages, "a partial file could not be read back")
        resumed = re.search(r"resuming after (\d+)", messages)
        require(not resumed or int(resumed[1]) == saved, "the job did not resume at the last checkpoint")
        now = job.saved_events() if job.partial.exists() else 0
        require(now >= saved, f"a checkpoint of {saved} events was lost")
        advanced += now > saved
        if aimed:
            aim *= 0.7 if now > saved else 1.5
        saved = now
    return kills, advanced


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=ROOT / "build/release/bin/sidis-gpu")
    parser.add_argument("--kills", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1, help="of the moments")
    arguments = parser.parse_args()
    chance = random.Random(arguments.seed)
    kills = advanced = runs = 0
    while kills < arguments.kills:
        with tempfile.TemporaryDirectory() as name:
            options = [
                "-n",
                "2e6",
                "--seed",
                "1",
                "--backend",
                "cpu",
                "--threads",
                "2",
                "--batch-size",
                "4096",
            ]
            options += [
                "--set",
                f"file.gen={name}/grid",
                "--set",
                f"file.compression={(runs + arguments.seed) % 2}",
            ]
            unbroken, job = (Job(arguments.program, Path(name) / file, options) for file in ("a.h5", "b.h5"))
            require(unbroken.start().wait() == 0, "the unbroken run failed")
            taken, after_checkpoints = kill_one_run(job, chance, min(arguments.kills - kills, 50))
            require(job.start().wait() == 0, "the last --resume failed")
            require_same(job.output, unbroken.output)
        kills, advanced, runs = kills + taken, advanced + after_checkpoints, runs + 1
    require(advanced > 0, "no kill came after a checkpoint, so nothing was tested")
    print(f"{kills} kills in {runs} runs, {advanced} of them after a new checkpoint. None lost one.")


if __name__ == "__main__":
    main()
