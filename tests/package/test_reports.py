"""simulate, predict, plan and generate give what the commands give."""

import io
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from chasegen import Codec

CODEC = Codec(n=255, t=8)


@pytest.fixture
def check(command):
    def compare(rows, line):
        printed = pd.read_csv(io.StringIO(command(f"{line} --csv").stdout))
        # An empty cell of a CSV is read as NaN.
        rows = [{k: np.nan if v is None else v for k, v in r.items()} for r in rows]
        frame = pd.DataFrame(rows).drop(columns="toml", errors="ignore")
        pd.testing.assert_frame_equal(frame, printed, check_dtype=False)

    return compare


def test_simulate(check):
    rows = CODEC.simulate(np.arange(3, 3.35, 0.1), max_frames=2e3, seed=5)
    check(rows, "simulate --n 255 --t 8 --ebn0 3:0.1:3.3 --max-frames 2e3 --seed 5")
    rows = CODEC.replace(eta=0).simulate(crossover=0.03, errors=20, cycles=True)
    check(rows, "simulate --n 255 --t 8 --eta 0 --crossover 0.03 --errors 20 --cycles")
    rows = CODEC.simulate(6, max_frames=3e3, weighted=True)
    check(rows, "simulate --n 255 --t 8 --ebn0 6 --max-frames 3e3 --weighted")


def test_predict(check):
    rows = CODEC.replace(latency=2048).predict([5, 6], amplitude=12)
    check(rows, "predict --n 255 --t 8 --latency 2048 --ebn0 5,6 --amplitude 12")


def test_plan(check):
    rows = CODEC.replace(eta=6).plan(1e-6, gain=0.7)
    check(rows, "plan --n 255 --t 8 --eta 6 --fer 1e-6 --gain 0.7")
    assert Codec.from_toml(rows[0]["toml"]).settings["latency"] == rows[0]["latency"]
    with pytest.warns(UserWarning, match="must be able to wait"):
        CODEC.replace(eta=4, engine="horner").plan(1e-6, gain=0.3)


def test_generate(command):
    with pytest.warns(UserWarning, match="cannot hold the line rate"):
        rows = CODEC.generate(Path("ours"))
    command("generate --n 255 --t 8 --out theirs")
    assert "rtl/bch_decoder.v" in set(pd.DataFrame(rows).path)
    for row in rows:
        ours, theirs = (
            Path(side, row["path"]).read_bytes() for side in ["ours", "theirs"]
        )
        assert ours == theirs and len(ours) == row["bytes"]

    Path("ours/files.f").write_text("mine")
    with pytest.raises(FileExistsError, match="edited"):
        CODEC.replace(eta=0).generate("ours")
    assert Path("ours/files.f").read_text() == "mine"
    CODEC.replace(eta=0).generate("ours", force=True)
    assert Codec.from_file("ours").settings["eta"] == 0


@pytest.mark.parametrize(
    ("call", "error", "advice"),
    [
        (lambda: CODEC.simulate(), TypeError, "either"),
        (lambda: CODEC.simulate(np.nan), ValueError, "outside"),
        (lambda: CODEC.simulate(crossover=0.1), ValueError, "--eta 0"),
        (lambda: CODEC.simulate(12, errors=10), ValueError, "max-frames"),
        (lambda: CODEC.simulate(3, errors=0), ValueError, "from 1 to"),
        (lambda: CODEC.simulate(3, seed=-1), ValueError, "from 0 to"),
        (lambda: CODEC.predict(3, amplitude=np.nan), ValueError, "0.01 to 1000"),
        (lambda: CODEC.predict("3"), TypeError, "real numbers"),
        (lambda: CODEC.plan(2), ValueError, "1e-30 to 0.1"),
        (lambda: CODEC.plan(1e-6, gain=np.nan), ValueError, "finite"),
        (lambda: CODEC.replace(eta=2).plan(1e-6, gain=3), ValueError, "the best needs"),
        (lambda: CODEC.generate(f"{__file__}/core"), OSError, "test_reports.py"),
    ],
)
def test_refusals_give_advice(call, error, advice):
    with pytest.raises(error, match=advice):
        call()
