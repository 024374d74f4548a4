"""Each command on the backend that SIDIS_BACKEND names, against the CPU's."""

import os

import pytest
from running import CARDS, assert_same_events, keys, numbers_in, result_of, run

BACKEND = os.environ.get("SIDIS_BACKEND", "cuda")
TRANSVERSE = CARDS / "transverse.params"
# The training of these is short.
BORN = keys({"phys.sf_set": "toy", "phys.rc_method": "none"})
POINTS = (
    "x,y,z,ph_t_sq,phi_h,phi,tau,phi_k,R\n0.2,0.6,0.4,0.1,0.5,1,0.3,1,0.2\n0.3,0.5,0.5,0.25,-2,0,-0.1,2,0.1\n"
)


@pytest.fixture(autouse=True, scope="module")
def needs_device():
    devices = result_of(run(".", "devices"))
    if BACKEND == "cuda" and not devices["gpus"]:
        pytest.skip(f"no GPU can be used: {devices['why_no_gpu']}")


def on_both(folder, *words):
    """`{}` in a word stands for the backend."""
    return [
        result_of(run(folder, *(str(word).replace("{}", backend) for word in words), "--backend", backend))
        for backend in (BACKEND, "cpu")
    ]


def assert_same_numbers(found, expected, tolerance):
    found, expected = numbers_in(found), numbers_in(expected)
    assert any(expected.values())
    assert found == pytest.approx(expected, rel=tolerance, abs=1e-12)


def test_initialize_and_generate(tmp_path):
    """Each backend trains its own grid."""
    card = [CARDS / "paper.params", "--set", "file.gen={}.grid"]
    trained, _ = on_both(tmp_path, "initialize", *card)
    found, expected = on_both(tmp_path, "generate", *card, "-n", 3000, "-o", "{}.h5")
    assert trained["backend"] == found["backend"] == BACKEND
    assert_same_events(tmp_path / f"{BACKEND}.h5", tmp_path / "cpu.h5")
    assert found["trials"] == expected["trials"]
    assert_same_numbers(found["cross_section_nb"], expected["cross_section_nb"], 1e-7)


def test_generate_weighted_text_for_a_luminosity(tmp_path):
    options = keys(
        {"mc.unweight": "off", "mc.luminosity": "1e-3", "file.weight_unit": "nb", "file.gen": "shared.grid"}
    )
    (tmp_path / "card").write_text("".join(line for line in TRANSVERSE.open() if "num_events" not in line))
    result_of(run(tmp_path, "initialize", "card", *BORN, *options, "--backend", "cpu"))
    on_both(tmp_path, "generate", "card", *BORN, *options, "-o", "{}.lund")
    found, expected = (
        [*map(float, (tmp_path / f"{name}.lund").read_text().split())] for name in (BACKEND, "cpu")
    )
    assert len(expected) > 1000
    assert found == pytest.approx(expected, rel=1e-6, abs=1e-6)


def test_integrate(tmp_path):
    found, expected = on_both(tmp_path, "integrate", TRANSVERSE, *BORN, "--rel-error", "1e-2")
    assert_same_numbers(found["cross_section_nb"], expected["cross_section_nb"], 1e-7)


def test_asymmetry(tmp_path):
    bins = ["--bin", "x=0.1,0.2,0.4", "--bin", "lab.mom_h=0,3,10"]
    found, expected = on_both(
        tmp_path, "asymmetry", TRANSVERSE, "--set", "phys.sf_set=toy", *bins, "-n", "3e4"
    )
    # The errors come from sums in single precision.
    assert_same_numbers(found["bins"], expected["bins"], 1e-5)


@pytest.mark.parametrize("options", [[], ["--integrate-photon", "--rel-error", "1e-2"]])
def test_evaluate(tmp_path, options):
    (tmp_path / "points.csv").write_text(POINTS)
    assert_same_numbers(*on_both(tmp_path, "evaluate", TRANSVERSE, "points.csv", *options), 1e-8)


def test_structure_functions_from_a_table(tmp_path):
    nodes = [
        (x, z, Q_sq, p)
        for x in (0.1, 0.2, 0.3, 0.5)
        for z in (0.2, 0.4, 0.6, 0.8)
        for Q_sq in (1, 2, 4, 8)
        for p in (0, 0.1, 0.3, 1)
    ]
    rows = "".join(
        f"{x},{z},{Q_sq},{p},{(1 - x) / z / (1 + p)},{0.1 * x * p / Q_sq}\n" for x, z, Q_sq, p in nodes
    )
    (tmp_path / "set.csv").write_text("x,z,Q_sq,ph_t_sq,F_UUT,F_UT_sin_phih_p_phis\n" + rows)
    (tmp_path / "points.csv").write_text(POINTS)
    (tmp_path / "at.csv").write_text("x,z,Q_sq,ph_t_sq\n0.25,0.5,3,0.2\n0.15,0.3,1.5,0.6\n")
    table = keys({"phys.sf_set": "table", "phys.sf_table": "set.csv"})
    assert_same_numbers(*on_both(tmp_path, "structure-functions", TRANSVERSE, "at.csv", *table), 1e-9)
    assert_same_numbers(*on_both(tmp_path, "evaluate", TRANSVERSE, "points.csv", *table), 1e-9)
