"""The Python package beside bchlib, and beside the same batch in Rust, on one thread.

Times are of the processor. The contenders take turns, and each answer is checked.

Usage: speed.py COMMAND...    where the command runs model/examples/batch.rs
"""

from __future__ import annotations

import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import bchlib
import numpy as np

import chasegen

ROUNDS = 9
SECTORS = 20_000
SOFT_POSITIONS = 20_000_000

rng = np.random.default_rng(1)


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = call()
    return time.process_time() - start, result


def report(times: dict[str, list[float]], frames: int) -> None:
    """Each round is held against the first contender's, as a machine's speed drifts."""
    base = next(iter(times.values()))
    for name, seconds in times.items():
        median, worst = (pick(seconds) for pick in (statistics.median, max))
        ratio = statistics.median(a / b for a, b in zip(base, seconds))
        print(
            f"  {name:28}{1e6 * median / frames:7.2f} µs a frame,"
            f" at worst {1e6 * worst / frames:6.2f}; {ratio:.2f} times as fast"
        )


def hard(errors: int) -> None:
    codec, peer = chasegen.Codec(n=4200, t=8, eta=0), bchlib.BCH(8, m=13)
    data = rng.integers(0, 256, (SECTORS, 512), np.uint8)
    bits = np.unpackbits(codec.encode_bytes(data), axis=1)
    for word in bits:
        word[rng.choice(4200, errors, replace=False)] ^= 1
    packed, llrs = np.packbits(bits, axis=1), np.where(bits, -20, 20).astype(np.int8)

    def correct(sectors: list[tuple[bytearray, bytearray]]) -> None:
        decode, correct = peer.decode, peer.correct
        for sector, parity in sectors:
            decode(sector, parity)
            correct(sector, parity)

    times: dict[str, list[float]] = defaultdict(list)
    for _ in range(ROUNDS):
        sectors = [(bytearray(word[:512]), bytearray(word[512:])) for word in packed]
        times["bchlib"].append(timed(lambda sectors=sectors: correct(sectors))[0])
        assert b"".join(sector for sector, _ in sectors) == data.tobytes()
        seconds, result = timed(lambda: codec.decode(llrs, threads=1))
        times["int8"].append(seconds)
        assert np.array_equal(np.packbits(result.bits, axis=1), data)
        seconds, result = timed(lambda: codec.decode_bytes(packed, threads=1))
        times["packed bytes"].append(seconds)
        assert np.array_equal(result.data, data)
    print(f"(4200,4096), hard, {errors} errors a frame")
    report(times, SECTORS)


def soft(rust: list[str], n: int, ebn0: float) -> None:
    codec, frames = chasegen.Codec(n=n, t=8), SOFT_POSITIONS // n
    signs = 1 - 2.0 * codec.encode(rng.integers(0, 2, (frames, codec.k), np.uint8))
    sigma = (2 * codec.k / n * 10 ** (ebn0 / 10)) ** -0.5
    values = (16 * rng.normal(signs, sigma)).astype(np.float32)
    llrs = np.clip(np.copysign(np.ceil(abs(values)), values), -31, 31).astype(np.int8)

    times: dict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder:
        config, path = Path(folder, "chasegen.toml"), Path(folder, "llrs.i8")
        config.write_text(codec.to_toml())
        llrs.tofile(path)
        for _ in range(ROUNDS):
            answer = subprocess.check_output([*rust, config, path], text=True).split()
            times["Rust, output used again"].append(float(answer[1]))
            times["Rust, new output"].append(float(answer[0]))
            for name, call in [
                ("int8", lambda: codec.decode(llrs, threads=1)),
                ("float32", lambda: codec.decode(values, scale=1, threads=1)),
            ]:
                seconds, result = timed(call)
                times[name].append(seconds)
                assert result.flips.sum() == int(answer[2])
    print(f"({n},{codec.k}), eta 8, {ebn0} dB")
    report(times, frames)


if __name__ == "__main__":
    for errors in [6, 0, 2, 8]:
        hard(errors)
    for n, ebn0 in [(255, 3.0), (255, 5.5), (4200, 6.0)]:
        soft(sys.argv[1:], n, ebn0)
