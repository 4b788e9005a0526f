"""Calls that would take hours let other threads run, and stop on Ctrl-C."""

import pytest

# The signal comes from a Python thread, which runs only if the call has released the GIL.
SCRIPT = """
import os, signal, threading, chasegen, numpy as np

signal.signal(signal.SIGINT, signal.default_int_handler)
vast = chasegen.Codec(n=65535, t=64, eta=24, trigger="every-vertex")
noise = np.random.default_rng(1).integers(-30, 30, (2, 65535), np.int8)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    {call}
except KeyboardInterrupt:
    print("stopped", vast.decode(np.full(65535, 9)).status)
"""


@pytest.mark.parametrize(
    "call",
    [
        "vast.decode(noise[0])",
        "vast.decode(noise / 7, threads=2)",
        "vast.simulate(0)",
        "chasegen.Codec(n=255, t=8).simulate([7, 8], max_frames=1e14)",
        "chasegen.Codec(n=255, t=8, latency=4096).simulate(7, max_frames=1e14)",
        "vast.predict(np.linspace(1, 9, 200_000))",
    ],
)
def test_ctrl_c(python, call):
    assert python("-c", SCRIPT.format(call=call), timeout=120).stdout == "stopped 0\n"


def test_a_forked_worker_still_has_threads(python):
    script = """
import multiprocessing, chasegen, numpy as np
codec, llrs = chasegen.Codec(n=255, t=8), np.full((5000, 255), 9, np.int8)
codec.decode(llrs, threads=2)
def work(_): return len(codec.decode(llrs, threads=2).status)
with multiprocessing.get_context("fork").Pool(2) as pool: print(pool.map(work, [0, 1]))
"""
    assert python("-c", script, timeout=120).stdout == "[5000, 5000]\n"
