"""Adds a made-up channel, column and variable to a copy of the source, one row each, and builds it.

SIDIS_SCRATCH names a folder for that build, and the unchanged sidis-gpu must be on PATH.
"""

import json
import os
import shutil
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest

SOURCE = Path(__file__).resolve().parents[2]
CARD = [str(SOURCE / "examples/cards/paper.params"), "--set", "phys.sf_set=toy", "--seed", "1", "--json"]

# A quarter of the Born cross section, once more.
CHANNEL_FORMULA = """
struct MapMadeUp : Weighing {
    template <PointLane Lane>
    SIDIS_HD void operator()(Lane const& at) const {
        using Real = typename Lane::Real;
        Draw<Real> drawn;
        begin(at, drawn);
        Point<Real> point;
        map_non_radiative(space, drawn.u, point);
        Real const jacobian = drawn.jacobian * point.jacobian;
        record(at, point, jacobian);
        record_photon<Lane, Real>(at, 0.0, 0.0, 0.0);
        query.ask(at, point.kin.sf_point(), point.kin.eta());
        query.store_tensor(at, 0, weighted_elastic_tensor<Real>(space.setup, point.kin, {0.25, 0.0}, jacobian));
    }
};
"""
SLICES = "{2, 2, 2, 2, 1, 1, 1, 1, 1}"
# For each file: what goes in, and before which text.
ADDITIONS = {
    "kernels/stages/channel_table.hpp": [
        (CHANNEL_FORMULA, "/// The number of a row"),
        (
            f'ChannelRow{{{{"made_up", 1, measured_axes, 1, {SLICES}, {SLICES}}}, MapMadeUp{{}}}},\n',
            "    };\n}\n",
        ),
    ],
    "kernels/stages/column_table.inc": [
        (
            'LABEL(made_up, "made_up", "GeV", real, always, trial[col_x] + 2 * trial[col_z])\n',
            "#undef EVENT_COLUMN",
        )
    ],
    "kernels/physics/variable_table.inc": [
        (
            'VARIABLE(nu, "nu", "", energy, on_lepton, "The energy transfer.", e.kin.lepton.nu)\n',
            "#undef VARIABLE",
        )
    ],
}


def with_rows(name):
    text = (SOURCE / name).read_text()
    for addition, place in ADDITIONS[name]:
        assert text.count(place) == 1, f"{name} has changed its shape"
        text = text.replace(place, addition + place)
    return text


@pytest.fixture(scope="module")
def program():
    scratch = Path(os.environ["SIDIS_SCRATCH"])
    copy, build = scratch / "source", scratch / "build"
    shutil.rmtree(copy, ignore_errors=True)
    for folder in ("apps", "cmake", "docs", "examples", "host", "include", "kernels"):
        shutil.copytree(SOURCE / folder, copy / folder)
    for name in ("CMakeLists.txt", "README.md"):
        shutil.copy2(SOURCE / name, copy)
    for name in ADDITIONS:
        (copy / name).write_text(with_rows(name))
    options = [f"-DSIDIS_{part}=OFF" for part in ("CUDA", "MPI", "ROOT", "TESTS")]
    options += [
        "-DSIDIS_SIMD=",
        "-DSIDIS_KERNEL_FLAGS=-O1",
        "-DCMAKE_CXX_FLAGS_RELEASE=-O0",
        "-DCMAKE_UNITY_BUILD=ON",
    ]
    subprocess.run(["cmake", "-G", "Ninja", "-S", copy, "-B", build, *options], check=True)
    subprocess.run(["cmake", "--build", build, "--target", "sidis_program"], check=True)
    return build / "bin/sidis-gpu"


def result_of(program, folder, command):
    done = subprocess.run(
        [program, *command.split("|"), *CARD], cwd=folder, capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def agree(estimate, value, error):
    return abs(estimate["value"] - value) < 4 * np.hypot(estimate["error"], error)


@pytest.fixture(scope="module")
def folder(program, tmp_path_factory):
    path = tmp_path_factory.mktemp("rows")
    keys = "--set|file.columns=nu|--set|file.write_mc_coords=on|--set|file.gen=new.grid"
    result_of(program, path, f"generate|-n|100000|{keys}")
    return path


@pytest.fixture(scope="module")
def events(folder):
    with h5py.File(folder / "events.h5") as file:
        columns = {name: column[:] for name, column in file["events"].items()}
        assert file["events/nu"].attrs["unit"] == file["events/made_up"].attrs["unit"] == "GeV"
        return {**columns, "nb": columns["weight"] * 389379.3721 / file["stats"].attrs["norm"]}


def counted(events, chosen):
    return events["nb"][chosen].sum(), np.sqrt((events["nb"][chosen] ** 2).sum())


def test_all_three_reach_a_file(folder, events):
    np.testing.assert_allclose(events["nu"], 10.6 * events["y"], rtol=1e-12)
    np.testing.assert_allclose(events["made_up"], events["x"] + 2 * events["z"], rtol=1e-12)
    born = result_of("sidis-gpu", folder, "integrate")["cross_section_nb"]["born"]
    value, error = counted(events, events["mc_channel"] == 7)
    assert agree(born, 4 * value, 4 * error)
    assert set(events["type"][events["mc_channel"] == 7]) == {1}


def test_they_reach_a_cut(program, folder, events):
    total = result_of(program, folder, "integrate|--rel-error|2e-3|--set|cut.nu=4 6")["cross_section_nb"][
        "total"
    ]
    assert agree(total, *counted(events, (events["nu"] > 4) & (events["nu"] < 6)))


def test_they_reach_a_bin(program, folder, events):
    table = result_of(program, folder, "asymmetry|-n|3e5|--bin|nu=3,5,8")
    for cell in table["bins"]:
        lo, hi = cell["edges"]["nu"]
        assert agree(
            cell["cross_section_nb"]["rc"], *counted(events, (events["nu"] > lo) & (events["nu"] < hi))
        )
    assert len(table["bins"]) == 2


def test_grids_know_their_channels_by_name(program, folder):
    result_of("sidis-gpu", folder, "initialize|-o|old.grid")
    for user, grid, fault in (
        (program, "old", "lacks the channel made_up"),
        ("sidis-gpu", "new", "of a later release, 'made_up'"),
    ):
        words = [user, "generate", "-n", "10", "-o", "other.h5", "--set", f"file.gen={grid}.grid", *CARD]
        assert fault in subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False).stderr
