#!/usr/bin/env python3
"""Plants faults in a copy of the CUDA code, one at a time. A run under the simulator must show each.

It takes about ten minutes, and needs nvcc and h5py, but no GPU.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import numpy

ROOT = Path(__file__).resolve().parents[2]
RUNTIME, LAUNCHER, PLATFORM = (
    f"kernels/cuda/{name}" for name in ("runtime.cpp", "launcher.cu", "platform.cuh")
)
# The file, its right text and the wrong one.
FAULTS = {
    "no wait after an upload": (
        RUNTIME,
        '"take data");\n        wait_for(cudaStreamPerThread, ordinal_);',
        '"take data");',
    ),
    "no wait after clearing a new buffer": (
        RUNTIME,
        '"clear memory");\n            wait_for(cudaStreamPerThread, ordinal_);',
        '"clear memory");',
    ),
    "no wait for a launcher's stream": (RUNTIME, "{ wait_for(current(), ordinal_); }", "{}"),
    "a launch from another device": (
        RUNTIME,
        "    use_device(ordinal_);\n    return stream_;",
        "    return stream_;",
    ),
    "a download that is a value short": (
        RUNTIME,
        "(host, block, bytes, cudaMemcpyDeviceToHost",
        "(host, block, bytes > 8 ? bytes - 8 : bytes, cudaMemcpyDeviceToHost",
    ),
    "half a buffer cleared": (
        RUNTIME,
        "(block, 0, bytes, current())",
        "(block, 0, bytes / 16 * 8, current())",
    ),
    "a thread beyond the end": (LAUNCHER, "if (i < count) step(i);", "if (i <= count) step(i);"),
    "a sum for a maximum": (
        LAUNCHER,
        "atomicMax(reinterpret_cast<long long*>(all + largest_w), __double_as_longlong(block.of[largest_w]));",
        "atomicAdd(all + largest_w, block.of[largest_w]);",
    ),
    "peers that are added twice": (
        PLATFORM,
        "if (peers.rank() > 0) return;",
        "if (peers.rank() > 1) return;",
    ),
    "the wrong offset for cuRAND": (PLATFORM, "4 * trial", "4 * (trial & 0xFFFFFFFFU)"),
}


class Copy:
    """A build of a copy of the source, with PTX and no machine code."""

    def __init__(self, folder: Path) -> None:
        self.source, self.build = folder, folder / "build/release"
        files = subprocess.run(["git", "ls-files"], cwd=ROOT, check=True, text=True, capture_output=True)
        for name in files.stdout.splitlines():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
        subprocess.run(["cmake", "--preset", "release", "-DSIDIS_CUDA_CODE="], cwd=folder, check=True)
        self.make()
        self.generate("cpu").check_returncode()

    def make(self) -> None:
        targets = ["--target", "sidis_program", "sidis_simulated"]
        subprocess.run(["cmake", "--build", self.build, *targets], check=True, stdout=subprocess.DEVNULL)

    def generate(self, backend: str) -> "subprocess.CompletedProcess[str]":
        command = f"generate examples/cards/paper.params -n 3000 --seed 1 --force --backend {backend} -o {backend}.h5"
        program = [self.source / "tests/simulator/run", self.build, self.build / "bin/sidis-gpu"]
        return subprocess.run(
            [*program, *command.split(), "--set", "file.gen=paper.grid", "--batch-size", "500", "--quiet"],
            cwd=self.source,
            env=os.environ | {"SIM_DEVICES": "2", "SIM_QUIET": "1"},
            check=False,
            text=True,
            capture_output=True,
        )

    def symptom(self) -> str | None:
        done = self.generate("cuda")
        if done.returncode != 0:
            return done.stderr.strip().split("\n")[0][:160] or f"status {done.returncode}"
        with h5py.File(self.source / "cuda.h5") as found, h5py.File(self.source / "cpu.h5") as expected:
            for name, column in expected["events"].items():
                if not numpy.allclose(found["events"][name], column, 1e-9, 1e-9):
                    return f"the column {name} is not the CPU's"
        return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "build/planted", help="for the copy")
    parser.add_argument("--only", default="", help="a part of the names of the faults to plant")
    arguments = parser.parse_args()
    faults = {fault: change for fault, change in FAULTS.items() if arguments.only in fault}
    copy = Copy(arguments.folder.resolve())
    if symptom := copy.symptom():
        sys.exit(f"The code fails without a planted fault: {symptom}")
    missed = 0
    for fault, (name, right, wrong) in faults.items():
        text = (ROOT / name).read_text()
        if text.count(right) != 1:
            sys.exit(f"{name} has changed, so '{fault}' cannot be planted. Bring FAULTS up to date.")
        (copy.source / name).write_text(text.replace(right, wrong))
        copy.make()
        symptom = copy.symptom()
        (copy.source / name).write_text(text)
        missed += symptom is None
        print(f"{fault}: {symptom or 'MISSED'}", flush=True)
    print(f"{len(faults) - missed} of {len(faults)} faults were caught.")
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main())
