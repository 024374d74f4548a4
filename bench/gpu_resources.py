#!/usr/bin/env python3
"""Reports each CUDA kernel's registers, spills, stack and FP64 operations. It needs nvcc, but no GPU.

Registers, spills and stack come from ptxas. The operations are counted in the PTX, with every branch taken
and every loop once; `bench/compare.py` counts those that a given card executes. Exits with 1 if a stage spills.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ARCHITECTURES = ("sm_80", "sm_90")


@dataclass
class Resources:
    registers: int
    spill_bytes: int
    stack_bytes: int


def run(*command: str | Path) -> str:
    return subprocess.run(
        command, check=True, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ).stdout


def stage_name(symbol: str) -> str | None:
    """The functor of one of our kernels, or else its own name. CUB's have none."""
    plain = run("c++filt", symbol).replace("(sidis::kernels::ModelKind)", "")
    found = re.search(
        r"AtPoint<sidis::kernels::([\w<>]+),|each_point<[\w:]+::(?!AtPoint)(\w+)[<>]|^[\w:]+::(\w+)\(", plain
    )
    return next(filter(None, found.groups())) if found else None


def resources(ptx: Path, architecture: str) -> dict[str, Resources]:
    log = run(
        "ptxas", "--verbose", "--gpu-name", architecture, ptx, "--output-file", ptx.with_suffix(".cubin")
    )
    pattern = r"Function properties for (\S+)\s+(\d+) bytes stack frame, (\d+) bytes spill stores.*\n.*Used (\d+) registers"
    return {
        symbol: Resources(int(registers), int(spill), int(stack))
        for symbol, stack, spill, registers in re.findall(pattern, log)
    }


def fp64_operations(ptx: str) -> dict[str, tuple[int, int]]:
    """Additions and multiplications, with a fused one as two; then divisions and roots."""
    counts = {}
    for body in ptx.split(".entry ")[1:]:
        names = re.findall(r"^\s+(?:@\S+ )?(\w+)\S*\.f64\s", body, re.MULTILINE)
        plain = sum(names.count(name) for name in ("add", "sub", "mul")) + 2 * names.count("fma")
        counts[body[: body.index("(")]] = (
            plain,
            sum(names.count(name) for name in ("div", "rcp", "sqrt", "rsqrt")),
        )
    return counts


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    with tempfile.TemporaryDirectory() as folder:
        ptx = Path(folder) / "kernels.ptx"
        source = ROOT / "kernels/cuda/launcher.cu"
        try:
            run(
                "nvcc",
                "-std=c++20",
                "-O2",
                "-arch=compute_75",
                "--ptx",
                f"-I{ROOT}",
                f"-I{ROOT}/include",
                source,
                "-o",
                ptx,
            )
            by_architecture = [resources(ptx, architecture) for architecture in ARCHITECTURES]
        except FileNotFoundError as missing:
            sys.exit(f"{missing.filename} is not on the PATH. Add the CUDA Toolkit's bin folder.")
        except subprocess.CalledProcessError as failure:
            sys.exit(failure.output)
        operations = fp64_operations(ptx.read_text())

    print(
        f"| Stage | Registers ({', '.join(ARCHITECTURES)}) | Spills, bytes | Stack, bytes | FP64 add, multiply | Divide, root |"
    )
    print("|---|---|---|---|---|---|")
    rows: dict[str, str] = {}
    spills = False
    for symbol in operations:
        if name := stage_name(symbol):
            used = [each[symbol] for each in by_architecture]
            spills = spills or any(each.spill_bytes for each in used)
            cells = [
                ", ".join(str(getattr(each, field)) for each in used)
                for field in ("registers", "spill_bytes", "stack_bytes")
            ]
            rows[name] = " | ".join([name, *cells, *map(str, operations[symbol])])
    if not rows:
        sys.exit("No stage was found in the PTX, so nothing was checked.")
    for name in sorted(rows):
        print(f"| {rows[name]} |")
    return int(spills)


if __name__ == "__main__":
    sys.exit(main())
