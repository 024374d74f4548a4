#!/usr/bin/env python3
"""Redraw section 4 of Byer et al., arXiv:2210.03785: Collins and Sivers moments of pi+ at 10.6 GeV.

The bins are our own choice inside the paper's card.
"""

from __future__ import annotations

import argparse
import json
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

try:
    import numpy as np
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from numpy.typing import NDArray
except ImportError as missing:
    sys.exit(f"{sys.executable} lacks the package {missing.name}. Install matplotlib.")

Bins = list[dict[str, Any]]
Array = NDArray[np.float64]

CARD = Path(__file__).resolve().parent / "cards" / "paper.params"
PROTON_MASS, BEAM_ENERGY = 0.9382720813, 10.6
MOMENTS = {"Collins": "UT:sin(phi_h+phi_S)", "Sivers": "UT:sin(phi_h-phi_S)"}
SOFT_THRESHOLDS = (0.001, 0.003, 0.01, 0.03, 0.1, 0.3)  # GeV


@dataclass(frozen=True)
class Panel:
    x: tuple[float, float]
    Q_sq: tuple[float, float]
    z: tuple[float, float]
    ph_t: tuple[float, float]

    def title(self) -> str:
        return "{} < $Q^2$ < {} GeV$^2$\n{} < $z$ < {}, {} < $P_{{hT}}$ < {} GeV".format(
            *self.Q_sq, *self.z, *self.ph_t
        )


PANELS = (
    Panel(x=(0.14, 0.34), Q_sq=(2.0, 2.5), z=(0.3, 0.4), ph_t=(0.2, 0.4)),
    Panel(x=(0.14, 0.34), Q_sq=(2.0, 2.5), z=(0.55, 0.65), ph_t=(0.2, 0.4)),
    Panel(x=(0.2, 0.42), Q_sq=(3.0, 3.5), z=(0.3, 0.4), ph_t=(0.4, 0.6)),
    Panel(x=(0.2, 0.42), Q_sq=(3.0, 3.5), z=(0.55, 0.65), ph_t=(0.4, 0.6)),
)


@dataclass(frozen=True)
class Program:
    path: str
    trials: str

    def run(self, command: str, *words: str, text: str = "") -> Any:
        line = [self.path, command, str(CARD), *words, "--json", "--quiet"]
        return json.loads(
            subprocess.run(line, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout
        )

    def moments(self, panel: Panel, x_bins: int, *keys: str) -> Bins:
        words = ["-n", self.trials, "--seed", "1"]
        for name, (lo, hi) in vars(panel).items():
            words += ["--bin", f"{name}={lo}:{hi}:{x_bins if name == 'x' else 1}"]
        for key in ("setup.target_pol=0 1 0", *keys):
            words += ["--set", key]
        bins: Bins = self.run("asymmetry", *words)["bins"]
        return bins

    def model(self, panel: Panel) -> dict[str, Array]:
        """Ratios of structure functions against x, at the centre of the other bins."""
        x = np.linspace(*panel.x, 41)
        Q_sq, z, ph_t = (sum(edges) / 2 for edges in (panel.Q_sq, panel.z, panel.ph_t))
        points = "x,z,Q_sq,ph_t_sq\n" + "".join(f"{value},{z},{Q_sq},{ph_t**2}\n" for value in x)
        F = {
            name: np.array(column)
            for name, column in self.run("structure-functions", "-", text=points).items()
        }
        y = Q_sq / (2 * PROTON_MASS * BEAM_ENERGY * x)
        mass_term = (PROTON_MASS * x * y) ** 2 / Q_sq
        epsilon = (1 - y - mass_term) / (1 - y + y**2 / 2 + mass_term)
        return {
            "x": x,
            "Collins": epsilon * F["F_UT_sin_phih_p_phis"] / F["F_UUT"],
            "Sivers": F["F_UTT_sin_phih_m_phis"] / F["F_UUT"],
        }


def series(bins: Bins, moment: str, level: str) -> tuple[Array, Array]:
    values, errors = (
        np.array([cell["moments"][MOMENTS[moment]][level][part] for cell in bins], dtype=float)
        for part in ("value", "error")
    )
    return values, errors


def centres(bins: Bins) -> Array:
    return np.array([sum(cell["edges"]["x"]) / 2 for cell in bins])


def figure_of(rows: int, columns: int) -> tuple[Figure, Any]:
    figure = Figure(figsize=(3.1 * columns + 0.6, 2.3 * rows + 0.9), layout="constrained")
    return figure, figure.subplots(rows, columns, sharex="col", sharey="row", squeeze=False)


def draw_moment(axes: Axes, moment: str, model: dict[str, Array], leading: Bins, full: Bins) -> None:
    axes.plot(model["x"], model[moment], "k", linewidth=1, label="model at the bin centre")
    for bins, level, shift, style, label in (
        (leading, "born", -0.004, "C0v", "Born, leading twist"),
        (full, "born", 0, "C2^", "Born, with twist 3"),
        (full, "rc", 0.004, "C3o", "corrected"),
    ):
        axes.errorbar(
            centres(bins) + shift, *series(bins, moment, level), fmt=style, markersize=4, label=label
        )


def draw_results(program: Program) -> Figure:
    """Collins, Sivers and their correction ratios, with a column for each panel."""
    figure, axes = figure_of(3, len(PANELS))
    for column, panel in enumerate(PANELS):
        model, full = program.model(panel), program.moments(panel, 5)
        leading = program.moments(panel, 5, "phys.sf_set=leading prokudin", "phys.rc_method=none")
        print(f"Q_sq {panel.Q_sq}, z {panel.z}, ph_t {panel.ph_t}")
        for row, (moment, style) in enumerate(zip(MOMENTS, ("C4s", "C1D"), strict=True)):
            draw_moment(axes[row, column], moment, model, leading, full)
            ratios, errors = series(full, moment, "ratio")
            axes[2, column].errorbar(centres(full), ratios, errors, fmt=style, markersize=4, label=moment)
            print(
                f"  {moment:8}",
                "  ".join(f"{ratio:.4f} +- {error:.4f}" for ratio, error in zip(ratios, errors, strict=True)),
            )
        axes[0, column].set_title(panel.title(), fontsize="medium")
        axes[2, column].axhline(1, color="0.6", linewidth=0.8)
        axes[2, column].set_xlabel("$x$")
    for row, label in enumerate(
        (
            r"Collins, $2\langle\sin(\phi_h+\phi_S)\rangle$",
            r"Sivers, $2\langle\sin(\phi_h-\phi_S)\rangle$",
            "corrected / Born",
        )
    ):
        axes[row, 0].set_ylabel(label)
    axes[0, 0].legend(fontsize="small", frameon=False)
    axes[2, 0].legend(fontsize="small", frameon=False)
    return figure


def draw_soft_threshold(program: Program) -> Figure:
    """`approx` drops what soft photons add beyond the eikonal factor, so only it depends on the threshold."""
    figure, axes = figure_of(1, len(MOMENTS))
    for method, style in (("approx", "C3o-"), ("exact", "C0s--")):
        bins = [
            program.moments(PANELS[0], 1, f"phys.rc_method={method}", f"phys.soft_threshold={threshold}")[0]
            for threshold in SOFT_THRESHOLDS
        ]
        for each, moment in zip(axes[0], MOMENTS, strict=True):
            each.errorbar(
                SOFT_THRESHOLDS,
                *series(bins, moment, "ratio"),
                fmt=style,
                markersize=4,
                linewidth=1,
                label=method,
            )
            each.set(title=moment, xscale="log", xlabel="soft threshold (GeV)")
    axes[0, 0].set_ylabel("corrected / Born")
    axes[0, 0].legend(fontsize="small", frameon=False)
    figure.suptitle(PANELS[0].title().replace("\n", ", "), fontsize="medium")
    return figure


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="sidis-gpu", help="its path, if it is not on PATH")
    parser.add_argument("-n", "--trials", default="1e7", help="for each of the 20 runs (%(default)s)")
    parser.add_argument(
        "-o", "--output", type=Path, default="paper-asymmetries", help="a new folder (%(default)s)"
    )
    arguments = parser.parse_args()
    if shutil.which(arguments.program) is None:
        parser.error(f"{arguments.program} is not a program. Give the path of sidis-gpu with --program.")
    if any(arguments.output.glob("*.png")):
        parser.error(f"{arguments.output} already holds pictures. Choose another folder with -o.")
    arguments.output.mkdir(parents=True, exist_ok=True)

    program = Program(arguments.program, arguments.trials)
    print("Correction ratios, by rising x")
    try:
        draw_results(program).savefig(arguments.output / "asymmetries.png", dpi=90)
        draw_soft_threshold(program).savefig(arguments.output / "soft_threshold.png", dpi=110)
    except subprocess.CalledProcessError as failure:
        sys.exit(failure.returncode)
    print(f"The pictures are in {arguments.output}")


if __name__ == "__main__":
    main()
