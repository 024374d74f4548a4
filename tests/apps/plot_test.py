"""Tests of sidis-plot and of the example that redraws the paper. Both programs must be on PATH."""

from __future__ import annotations

import importlib
import json
import runpy
import subprocess
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

import pytest

SOURCE = Path(__file__).resolve().parents[2]
SCRIPT = runpy.run_path(str(SOURCE / "apps/sidis-plot"))
TOY = [str(SOURCE / "examples/cards/transverse.params"), "--set", "phys.sf_set=toy", "--seed", "1", "--json"]


def run(folder: Path, *words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    path = tmp_path_factory.mktemp("plots")
    for name, words in {
        "grid.json": "initialize -o toy.grid",
        "run.json": "generate -n 20000 --set file.gen=toy.grid --set file.columns=W,lab.eta_h",
        "table.json": "asymmetry -n 3e5 --bin x=0,0.2,0.3,0.55,1 --bin pT=0,0.4,inf --set mc.luminosity=1",
        "angles.json": "asymmetry -n 1e5 --bin lab.theta_h=5:25:2 --bin t=-inf,-1.5,0",
        "fit.json": "asymmetry --events events.h5",
    }.items():
        done = run(path, "sidis-gpu", *words.split(), *TOY)
        assert done.returncode == 0, done.stderr
        (path / name).write_text(done.stdout)
    return path


def read(path: Path) -> Any:
    return json.loads(path.read_text())


def test_each_panel_shows_its_own_bins_but_not_empty_ones(folder: Path) -> None:
    figure = SCRIPT["plot_table"](
        Namespace(command="ratios", file=folder / "table.json", moment=["collins"], against=None)
    )
    bins = read(folder / "table.json")["bins"]
    assert len(figure.axes) == 2
    expected = [cell["moments"]["UT:sin(phi_h+phi_S)"]["ratio"]["value"] for cell in bins[1:6:2]]
    assert len(expected) == 3
    assert list(figure.axes[1].containers[0].lines[0].get_ydata()) == expected


def test_distributions_have_the_cross_section_and_the_cuts(folder: Path) -> None:
    figure = SCRIPT["plot_events"](Namespace(file=folder / "events.h5"))
    values, edges, _ = figure.axes[3].patches[0].get_data()
    assert values.sum() == pytest.approx(
        read(folder / "run.json")["cross_section_nb"]["total"]["value"], rel=1e-3
    )
    assert (edges[0], edges[-1]) == pytest.approx((2, 3.5), abs=0.01)


def test_warnings_and_flags_are_on_the_picture(folder: Path) -> None:
    card = [str(SOURCE / "examples/cards/hermes.params"), "--set", "phys.continuation=off", "--seed", "1"]
    table = run(folder, "sidis-gpu", "asymmetry", *card, "--bin", "Q2=1,1.1,6,10", "-n", "3e5", "--json")
    (folder / "edge.json").write_text(table.stdout)
    figure = SCRIPT["plot_table"](
        Namespace(command="ratios", file=folder / "edge.json", moment=None, against=None)
    )
    assert "flagged tail_outside_model" in " ".join(figure.texts[0].get_text().split())
    rings = next(drawn for drawn in figure.axes[0].collections if drawn.get_label() == "flagged")
    assert 1 < rings.get_offsets()[0][0] < 1.1

    run(folder, "sidis-gpu", "generate", *card, "-n", "100", "-o", "edge.h5")
    figure = SCRIPT["plot_events"](Namespace(file=folder / "edge.h5"))
    assert "phys.continuation" in figure.texts[0].get_text()
    assert not SCRIPT["plot_events"](Namespace(file=folder / "events.h5")).texts


def test_the_grid_is_drawn_as_densities(folder: Path) -> None:
    values, edges, _ = SCRIPT["plot_grid"](Namespace(file=folder / "toy.grid")).axes[0].patches[0].get_data()
    assert (values * (edges[1:] - edges[:-1])).sum() == pytest.approx(1)


def test_a_picture_is_written_but_not_replaced(folder: Path) -> None:
    command = ("sidis-plot", "asymmetries", "fit.json")
    assert run(folder, *command).returncode == 0
    assert (folder / "asymmetries.png").read_bytes().startswith(b"\x89PNG")
    again = run(folder, *command)
    assert again.returncode == 2
    assert "--force" in again.stderr


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("ratios fit.json", "has no ratios"),
        ("ratios events.h5", "not the output of"),
        ("ratios table.json --moment LL:1", "the table has only"),
        ("events toy.grid", "not an HDF5 event file"),
    ],
)
def test_bad_input_is_named(folder: Path, words: str, message: str) -> None:
    done = run(folder, "sidis-plot", *words.split())
    assert done.returncode == 2
    assert message in done.stderr


def test_a_full_disk_keeps_the_earlier_picture(folder: Path) -> None:
    (folder / "kept.svg").write_text("mine")
    done = run(folder, "bash", "-c", "ulimit -f 1; sidis-plot asymmetries fit.json -o kept.svg --force")
    assert done.returncode == 1
    assert "kept.svg: cannot write" in done.stderr
    assert [path.read_text() for path in folder.glob("kept.*")] == ["mine"]


def test_a_missing_package_is_named(tmp_path: Path) -> None:
    done = run(tmp_path, sys.executable, "-I", "-S", str(SOURCE / "apps/sidis-plot"), "--help")
    assert "lacks the package h5py" in done.stderr


def test_the_example_draws_the_paper(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.syspath_prepend(SOURCE / "examples")
    example = importlib.import_module("paper_asymmetries")
    monkeypatch.setattr(example, "PANELS", example.PANELS[:1])
    monkeypatch.setattr(example, "SOFT_THRESHOLDS", [0.01])
    monkeypatch.setattr(sys, "argv", ["example", "-n", "3e5", "-o", str(tmp_path)])
    example.main()
    sivers = next(line for line in capsys.readouterr().out.splitlines() if "Sivers" in line)
    assert 1.02 < float(sivers.split()[1]) < 1.06  # the paper finds up to about 5%
    assert len(list(tmp_path.glob("*.png"))) == 2


def test_any_variable_is_drawn_with_its_unit(folder: Path) -> None:
    asked = Namespace(
        command="asymmetries", file=str(folder / "angles.json"), moment=["sivers"], against=None
    )
    panel = SCRIPT["plot_table"](asked).axes[0]
    assert (panel.get_xlabel(), panel.get_title()) == ("lab.theta_h (degrees)", "t < -1.5")
    assert list(panel.containers[0].lines[0].get_xdata()) == [10, 20]
    events = SCRIPT["plot_events"](Namespace(file=str(folder / "events.h5")))
    assert {"W (GeV)", "lab.eta_h"} <= {axes.get_xlabel() for axes in events.axes}
