"""Runs the sidis-gpu that is on PATH, and compares what it gives."""

import json
import os
import subprocess
from pathlib import Path

import h5py
import numpy as np

CARDS = Path(__file__).resolve().parents[2] / "examples/cards"


def keys(settings):
    return [word for key, value in settings.items() for word in ("--set", f"{key}={value}")]


def run(folder, *words, force=True, **variables):
    return subprocess.run(
        ["sidis-gpu", *map(str, words), "--json", "--seed", "1", *["--force"] * force],
        cwd=folder,
        env=os.environ | {name: str(value) for name, value in variables.items()},
        capture_output=True,
        text=True,
        check=False,
    )


def result_of(done):
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_same_events(found, expected):
    with h5py.File(found) as one, h5py.File(expected) as other:
        assert list(one["events"]) == list(other["events"]) != []
        for name, column in other["events"].items():
            values = column[:]
            np.testing.assert_allclose(
                one["events"][name][:], values, 1e-9, 1e-9 * np.abs(values).mean(), err_msg=name
            )


def numbers_in(result, path=""):
    """Every number of a JSON value, by its path."""
    if isinstance(result, dict | list):
        items = result.items() if isinstance(result, dict) else enumerate(result)
        return {
            name: number
            for key, value in items
            for name, number in numbers_in(value, f"{path}/{key}").items()
        }
    return {path: result} if isinstance(result, int | float) else {}
