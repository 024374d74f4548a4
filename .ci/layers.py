"""Refuses an include that goes the wrong way through the layers of docs/architecture.md."""

import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# From the lowest up. A layer may include itself and those before it.
ORDER = [
    ("kernels/math/", "kernels/memory.hpp"),
    ("kernels/model/",),
    ("kernels/physics/",),
    ("kernels/sampling/",),
    ("kernels/stages/", "kernels/launcher.hpp"),
    ("kernels/parallel/",),
    ("kernels/cpu/", "kernels/cuda/", "kernels/kokkos/"),
    ("host/base/",),
    ("host/models/",),
    ("host/engine/",),
    ("host/tasks/",),
    ("host/io/",),
    ("host/run/",),
]
# These see only the public headers and what is listed here.
CONFINED: dict[str, tuple[str, ...]] = {
    "host/io/": ("host/base/", "host/io/"),
    "include/": (),
    "apps/": (),
    "examples/": (),
}


def layer_of(path: str) -> int | None:
    return next((index for index, starts in enumerate(ORDER) if path.startswith(starts)), None)


def fault_of(source: str, included: str) -> str | None:
    """Why `source` may not include that file, if it may not."""
    if not included.startswith(("kernels/", "host/")):
        return None
    for folder, allowed in CONFINED.items():
        if source.startswith(folder):
            seen = " and ".join(("include/sidis", *allowed))
            return None if included.startswith(allowed) else f"{folder} may include only {seen}"
    own, other = layer_of(source), layer_of(included)
    if own is None or other is None:
        return "one of the two is in no layer"
    return "that is a higher layer" if other > own else None


def main() -> int:
    listing = ["git", "ls-files", "kernels", "host", "include", "apps", "examples"]
    names = subprocess.run(listing, cwd=ROOT, check=True, text=True, capture_output=True).stdout.split()
    faults = [
        f"{name}:{number}: includes {found[1]}, but {fault}."
        for name in names
        if name.endswith((".cpp", ".hpp", ".cu", ".cuh"))
        for number, line in enumerate((ROOT / name).read_text().splitlines(), 1)
        if (found := re.match(r'#include ["<](.+)[">]', line)) and (fault := fault_of(name, found[1]))
    ]
    print(*faults, f"layers: {len(faults)} includes go the wrong way", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
