"""Runs clang-tidy on every C++ file of a unity build, a folder at a time."""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# The compiler's warnings are errors in the build itself.
EXTRA = ["-w"]


def units(build: Path) -> list[tuple[Path, list[str]]]:
    """Each translation unit with its flags. clang-tidy 14 cannot read CUDA 13, so nvcc's are left out."""
    found = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        compiler, *flags = shlex.split(entry["command"])
        if not compiler.endswith("nvcc"):
            found.append((Path(entry["file"]), flags[: flags.index("-o")]))
    return found


def sources_in(unit: Path) -> set[Path]:
    if "Unity" not in unit.parts:
        return {unit.resolve()}
    return {Path(name).resolve() for name in re.findall(r'#include "(.+)"', unit.read_text())}


def tidy(unit: tuple[Path, list[str]]) -> str:
    source, flags = unit
    command = [
        "clang-tidy",
        "--quiet",
        f"--config-file={ROOT / '.clang-tidy'}",
        str(source),
        "--",
        *flags,
        *EXTRA,
    ]
    result = subprocess.run(command, check=False, text=True, capture_output=True)
    return "" if result.returncode == 0 else result.stdout + result.stderr


def main() -> int:
    built = units(Path(sys.argv[1]))
    tracked = subprocess.run(
        ["git", "ls-files", "*.cpp"], cwd=ROOT, check=True, text=True, capture_output=True
    )
    covered = set().union(*(sources_in(source) for source, _ in built))
    # What this build leaves out, such as the stand-ins for missing libraries, needs no flags of its own.
    plain = ["-std=c++20", f"-I{ROOT}", f"-I{ROOT / 'include'}"]
    others = [(ROOT / name, plain) for name in tracked.stdout.split() if ROOT / name not in covered]
    # The longest first, so that no core idles at the end.
    built.sort(key=lambda unit: -sum(source.stat().st_size for source in sources_in(unit[0])))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        findings = [text for text in pool.map(tidy, built + others) if text]
    print(
        *findings, f"clang-tidy: {len(findings)} of {len(built) + len(others)} units have findings", sep="\n"
    )
    return int(bool(findings))


if __name__ == "__main__":
    sys.exit(main())
