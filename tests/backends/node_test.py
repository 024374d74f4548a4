"""What only the simulator can show: the use of the runtime, and nodes whose GPUs are busy, full or faulty."""

import re
from collections import Counter

import pytest
from running import CARDS, assert_same_events, keys, result_of, run

PAPER = [CARDS / "paper.params", "--set", "file.gen=paper.grid"]
EVERY_COLUMN = keys(
    {
        "file.write_momenta": "on",
        "file.write_sf_set": "on",
        "file.write_mc_coords": "on",
        "file.columns": "W x_F t mx phi_S lab.eta_h lab.phi_h lab.mom_k2 k_0_bar",
        "setup.raster": "0.2",
    }
)
EXACT = keys({"phys.rc_method": "exact", "file.gen": "exact.grid"})


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("node")
    result_of(run(path, "generate", *PAPER, "-n", 500, "-o", "cpu.h5", "--backend", "cpu"))
    result_of(run(path, "initialize", *PAPER[:1], *EXACT, "--backend", "cpu"))
    return path


def generate(folder, *options, events=500, **variables):
    card = PAPER[:1] if any(str(word).startswith("file.gen") for word in options) else PAPER
    return run(folder, "generate", *card, "-n", events, "-o", "gpu.h5", *options, **variables)


def closing_line(done):
    """The numbers of the simulator's last line, by the words beside them."""
    line = done.stderr[done.stderr.rindex("sim:") :]
    names = {
        "launches": r"(\d+) launches",
        "pageable": r"(\d+) pageable",
        "pinned MB": r"pinned peak ([\d.]+)",
    }
    assert line.count("(left 0)") == 2
    return {name: float(re.search(pattern, line)[1]) for name, pattern in names.items()}


def last_batches(trace):
    """The operations of each stream's batches, from one sort to the next."""
    batches, open_ones = [], {}
    for stream, *words in map(str.split, trace.read_text().splitlines()):
        if words[:2] == ["launch", "PickAndCount"]:
            batches += [open_ones[stream]] if stream in open_ones else []
            open_ones[stream] = Counter()
        if stream in open_ones:
            open_ones[stream][words[0]] += 1
    return batches[-4:]


@pytest.mark.parametrize(("options", "launches"), [([], 15), (EVERY_COLUMN + EXACT, 25)])
def test_a_batch_takes_few_launches_and_two_waits(folder, options, launches):
    done = generate(folder, "--batch-size", 512, *options, events=5000, SIM_TRACE="trace")
    assert result_of(done)["backend"] == "cuda"
    batches = last_batches(folder / "trace")
    assert [(each["launch"], each["sync"]) for each in batches] == [(launches, 2)] * 4
    assert closing_line(done)["pageable"] == 0


def test_a_short_run_pins_little(folder):
    done = generate(folder, *EVERY_COLUMN, events=10000, SIM_MB=40000, SIM_DEVICES=2)
    assert result_of(done)["events"] == 10000
    assert closing_line(done)["pinned MB"] < 32


def test_asymmetry_uses_every_stream_and_adds_by_warp(folder):
    born = keys({"phys.sf_set": "toy", "phys.rc_method": "none"})
    done = run(
        folder, "asymmetry", PAPER[0], *born, "-n", "1e5", SIM_DEVICES=2, SIM_TRACE="trace", SIM_STATS=1
    )
    result_of(done)
    streams = Counter(re.findall(r"(s\d+) launch AccumulateMoments", (folder / "trace").read_text()))
    assert len(streams) == 4
    assert min(streams.values()) > 100
    row = re.search(r"^AccumulateMoments.*", done.stderr, re.MULTILINE)[0]
    atomics, lanes, _ = map(float, row.split("|")[-2].split())
    assert lanes < 2 * atomics


@pytest.mark.parametrize(
    ("variables", "hardware", "warning"),
    [
        ({"SIM_DEVICES": 3, "SIM_BUSY": 0}, "2 GPUs", "GPU 0 .* busy"),
        ({"SIM_DEVICES": 2, "SIM_FULL": 1}, "1 GPU", "GPU 1 is nearly out of memory"),
        ({"SIM_BUSY": 0}, "thread", "falls back to the CPU: GPU 0 .* busy"),
        ({"SIM_MB": 1}, "thread", "falls back to the CPU: .* out of memory"),
        ({"SIM_DRIVER": 11080}, "thread", "driver is for CUDA 11.8.* update the driver"),
        ({"SIM_LAUNCH_ERROR": 222}, "thread", "no machine code.* `package`"),
    ],
)
def test_auto_takes_what_works_and_warns_of_the_rest(folder, variables, hardware, warning):
    result = result_of(generate(folder, **variables))
    assert hardware in result["hardware"]
    assert re.search(warning, " ".join(result["warnings"]))
    assert_same_events(folder / "gpu.h5", folder / "cpu.h5")
    assert result_of(run(folder, "inspect", "gpu.h5"))["warnings"] == result["warnings"]


@pytest.mark.parametrize("variables", [{"SIM_DRIVER": 0}, {"CUDA_VISIBLE_DEVICES": ""}])
def test_a_node_without_a_gpu_gets_no_warning(folder, variables):
    result = result_of(generate(folder, **variables))
    assert (result["backend"], result["warnings"]) == ("cpu", [])


@pytest.mark.parametrize(
    ("options", "variables", "message"),
    [
        (["--backend", "cuda"], {"SIM_BUSY": 0}, "no GPU can be.* busy"),
        (["--devices", "0,1"], {"SIM_DEVICES": 2, "SIM_BUSY": 1}, "--devices: GPU 1 .* busy"),
        ([], {"SIM_FAIL_AFTER": 20}, "GPU 0 failed .* --backend cpu"),
        ([], {"SIM_PINNED_MB": 0}, "pinned .* --batch-size"),
    ],
)
def test_a_failure_names_its_cause_and_a_remedy(folder, options, variables, message):
    done = generate(folder, *options, **variables)
    assert done.returncode in (1, 2)
    assert re.search(message, done.stderr)


def test_a_run_whose_gpu_fails_is_resumed(folder):
    options = ["--batch-size", 50]
    launches = closing_line(generate(folder, *options))["launches"]
    (folder / "gpu.h5").unlink()
    assert generate(folder, *options, SIM_FAIL_AFTER=int(launches) - 60).returncode == 1
    assert (folder / "gpu.h5.partial").exists()
    result_of(run(folder, "generate", *PAPER, "-n", 500, "-o", "gpu.h5", "--resume", force=False))
    assert_same_events(folder / "gpu.h5", folder / "cpu.h5")


OPEN_MPI = {"OMPI_COMM_WORLD_LOCAL_RANK": 1, "OMPI_COMM_WORLD_LOCAL_SIZE": 2}
SLURM = {"SLURM_LOCALID": 2, "SLURM_NODEID": 2, "SLURM_STEP_TASKS_PER_NODE": "8(x2),3"}


@pytest.mark.parametrize(
    ("variables", "taken"),
    [
        (OPEN_MPI, [1, 3]),
        (OPEN_MPI | {"OMPI_COMM_WORLD_LOCAL_RANK": 6, "OMPI_COMM_WORLD_LOCAL_SIZE": 8}, [2]),
        (OPEN_MPI | {"SLURM_GPUS_PER_TASK": 2}, [1, 3]),
        (SLURM, [2]),
        (SLURM | {"SLURM_GPUS_PER_TASK": 4}, [0, 1, 2, 3]),
    ],
)
def test_ranks_share_out_the_gpus_of_their_node(folder, variables, taken):
    """All other GPUs are busy, so trying one would give a warning."""
    busy = ",".join(str(i) for i in range(4) if i not in taken)
    result = result_of(generate(folder, SIM_DEVICES=4, SIM_BUSY=busy, **variables))
    assert (result["hardware"].split()[:1], result["warnings"]) == ([str(len(taken))], [])


def test_a_rank_whose_gpu_is_busy_takes_another(folder):
    result = result_of(generate(folder, SIM_DEVICES=2, SIM_BUSY=1, **OPEN_MPI))
    assert result["hardware"] == "1 GPU"


def assert_each_stage_is_checked(folder, launch, least, name=""):
    """Plants an error of 1e-4 in what one kernel stores, for each that `launch` uses and that has `name` in it."""
    result_of(launch(SIM_TRACE="trace"))
    stages = set(re.findall(rf"launch (\S*{name}\S*)", (folder / "trace").read_text()))
    stages -= {"Nothing", "PlaceCells", "DeviceScanInit"}  # they store no real number
    assert len(stages) >= least
    passed = [stage for stage in stages if "failed its check" not in launch(SIM_SKEW=stage).stderr]
    assert passed == []


def test_a_small_error_in_any_stage_of_trials_is_refused(folder):
    assert_each_stage_is_checked(folder, lambda **sim: generate(folder, *EVERY_COLUMN, *EXACT, **sim), 22)


def test_a_small_error_in_any_stage_of_the_exclusive_tail_is_refused(folder):
    tail = keys({"phys.exclusive": "builtin", "file.gen": "tail.grid"})
    result_of(run(folder, "initialize", PAPER[0], *tail, "--backend", "cpu"))
    assert_each_stage_is_checked(folder, lambda **sim: generate(folder, *tail, **sim), 2, "Exclusive")


@pytest.mark.parametrize(("options", "stages"), [([], 4), (["--integrate-photon", "--rel-error", "0.1"], 6)])
def test_a_small_error_in_any_stage_of_points_is_refused(folder, options, stages):
    """The point is near Q^2 = 1, so that without the continuation it loses a part of its tail."""
    photon = ("", "") if options else (",tau,phi_k,R", ",0.3,1,0.02")
    (folder / "points.csv").write_text(
        "x,y,z,ph_t_sq,phi_h,phi{}\n0.1,0.55,0.4,0.1,0.5,1{}\n".format(*photon)
    )
    words = ["evaluate", PAPER[0], "points.csv", "--set", "phys.continuation=off", *options]
    assert_each_stage_is_checked(folder, lambda **sim: run(folder, *words, **sim), stages)
