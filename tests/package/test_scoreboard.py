"""The scoreboard under Icarus: right cores pass, and broken ones fail."""

import os
from pathlib import Path

import pytest
from cocotb_tools.runner import get_results, get_runner

from chasegen import Codec

pytestmark = pytest.mark.filterwarnings("ignore:this core cannot hold")

SMALL = {"n": 31, "t": 2, "eta": 3, "width": 4}


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new, 1))


@pytest.fixture
def simulate(monkeypatch):
    """Runs a test of scoreboard_bench.py, and returns whether it passed and its log."""
    monkeypatch.syspath_prepend(Path(__file__).parent)

    def run(test, unit="decoder"):
        # With this variable set, the runner would raise on a failure.
        monkeypatch.delenv("PYTEST_CURRENT_TEST", raising=False)
        runner, top, log = get_runner("icarus"), f"bch_{unit}", Path("log").absolute()
        runner.build(sources=sorted(Path("core/rtl").glob("*.v")), hdl_toplevel=top)
        results = runner.test(
            "scoreboard_bench",
            top,
            test_filter=test,
            test_dir=".",
            seed=1,
            log_file=log,
        )
        return get_results(results) == (1, 0), log.read_text()

    return run


@pytest.mark.parametrize("unit", ["decoder", "encoder"])
@pytest.mark.parametrize(
    "settings",
    [
        SMALL,
        {"n": 63, "t": 3, "eta": 0, "llr_bits": 1, "width": 2, "bit_order": "lsb"},
        {"codes": ["31:2", "25:1"], "eta": 2, "emit": "codeword"},
        {"n": 63, "t": 3, "eta": 6, "search": "first", "latency": 170},
        {"preset": "ieee-802.3dj-inner", "engine": "parallel", "eta": 2, "width": 72},
    ],
    ids=["small", "hard", "codes", "late", "wide"],
)
def test_a_right_core_passes(simulate, settings, unit):
    Codec(**settings).generate("core")
    passed, log = simulate("faults_and_resets", unit)
    assert passed, log


@pytest.mark.parametrize(
    ("unit", "module", "old", "new", "complaint"),
    [
        ("decoder", "corrector", "^ sum_of", "| sum_of", "m_axis_tdata is"),
        (
            "decoder",
            "decoder",
            "(s_axis_tvalid)",
            "(1'b0)",
            "nothing moved",
        ),
        ("decoder", "decoder", "(m_axis_tvalid)", "()", "m_axis_tvalid is Z"),
        ("encoder", "encoder", ": message;", ": ~message;", "m_axis_tdata is"),
    ],
)
def test_a_broken_core_fails(simulate, unit, module, old, new, complaint):
    Codec(**SMALL).generate("core")
    edit(f"core/rtl/bch_{module}.v", old, new)
    passed, log = simulate("faults_and_resets", unit)
    assert not passed and complaint in log, log


@pytest.mark.parametrize(
    ("old", "new", "test", "complaint"),
    [
        ("rmax = 3", "rmax = 1", "faults_and_resets", "m_axis_tuser is"),
        ("width = 4", "width = 8", "faults_and_resets", "Codec.from_file"),
        ("", "", "nothing", "no frame went through"),
        ("", "", "an_extra_beat", "no whole frame went in"),
    ],
)
def test_a_wrong_bench_fails(simulate, old, new, test, complaint):
    Codec(**SMALL).generate("core")
    edit("core/chasegen.toml", old, new)
    passed, log = simulate(test)
    assert not passed and complaint in log, log


@pytest.mark.parametrize("settings", [SMALL, {"codes": ["31:2", "25:1"], "eta": 2}])
def test_the_generated_example(python, settings):
    Codec(name="fec", **settings).generate("a core")
    script = "a core/tb/fec_cocotb.py"
    inside = {key: value for key, value in os.environ.items() if "PYTEST" not in key}
    outside = {key: value for key, value in inside.items() if key != "PYTHONPATH"}
    assert python(script, env=inside).stdout.count("the scoreboard passed") == 2
    assert python(script, env=outside).stdout.count("only the stored frames") == 2

    edit("a core/rtl/fec_corrector.v", "^ sum_of", "| sum_of")
    assert "AssertionError" in python(script, env=outside, status=1).stdout
