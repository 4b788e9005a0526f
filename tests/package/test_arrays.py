"""Arrays in and out: the answers, the kinds of array, and what is refused."""

import json
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import chasegen
from chasegen import Codec, Status

VECTORS = sorted(Path(__file__).parents[2].glob("model/tests/vectors/*.txt"))
CODEC = Codec(n=63, t=3)


def received(frames=200, codec=CODEC):
    rng = np.random.default_rng(1)
    words = codec.encode(rng.integers(0, 2, (frames, codec.k)))
    return rng.normal(1 - 2.0 * words, 0.6)


LLRS = np.rint(16 * received()).astype(np.int8)


def same(a, b):
    names = ["bits", "status", "flips", "erased"]
    return all(np.array_equal(getattr(a, name), getattr(b, name)) for name in names)


# These frames were chosen to be hard, so some files have no clean one.
@pytest.mark.filterwarnings("ignore:next to no frame:chasegen.DoubtWarning")
@pytest.mark.parametrize("path", VECTORS, ids=lambda path: path.stem)
def test_vectors(path):
    flags, _, *lines = path.read_text().splitlines()
    settings = {}
    for key, *value in (flag.split() for flag in flags.split("--")[1:]):
        text = "".join(value)
        settings[key] = int(text) if text.isdigit() else text or True
    rows = [line.split(":") for line in lines]
    llrs = np.array([row[2].split() for row in rows], int)

    result = Codec(emit="codeword", **settings).decode(llrs)
    for index, (status, flips, _) in enumerate(rows):
        flips = [int(flip) for flip in flips.split()]
        assert result.status[index] == Status[status.strip().upper()]
        assert result.flips[index] == len(flips)
        assert np.flatnonzero(result.bits[index] != (llrs[index] < 0)).tolist() == flips


def test_there_are_vectors():
    assert len(VECTORS) > 10


@pytest.mark.parametrize("dtype", ["i2", ">i4", "i8", "f2", "f4", ">f8", np.longdouble])
def test_any_real_dtype(dtype):
    assert same(CODEC.decode(LLRS.astype(dtype)), CODEC.decode(LLRS))


def test_any_order_stride_or_container():
    expected = CODEC.decode(LLRS)
    assert set(expected.status) >= {Status.HARD, Status.SOFT}
    frozen = LLRS.copy()
    frozen.flags.writeable = False
    unaligned = np.frombuffer(b"." + LLRS.astype("f4").tobytes(), "f4", offset=1)
    for llrs in [
        np.asfortranarray(LLRS),
        np.repeat(LLRS, 2, axis=1)[:, ::2],
        LLRS[::-1, ::-1].copy()[::-1, ::-1],
        unaligned.reshape(LLRS.shape),
        frozen,
        LLRS.tolist(),
    ]:
        assert same(CODEC.decode(llrs), expected)


def test_shapes_are_kept():
    whole, one = CODEC.decode(LLRS), CODEC.decode(LLRS[7])
    assert whole.bits.dtype == np.uint8 and np.array_equal(one.bits, whole.bits[7])
    assert Status(one.status) == whole.status[7] and np.ndim(one.flips) == 0
    assert CODEC.decode(LLRS.reshape(4, 50, 63)).status.shape == (4, 50)
    assert CODEC.decode(LLRS[:0]).bits.shape == (0, 45)
    assert CODEC.decode(np.zeros((0, 63))).bits.shape == (0, 45)
    assert CODEC.encode(np.zeros(45, bool)).shape == (63,)


def test_large_integers_saturate():
    large = LLRS.astype(np.int64) << 40
    with pytest.warns(chasegen.DoubtWarning, match="saturate"):
        assert same(CODEC.decode(large), CODEC.decode(np.sign(LLRS) * 127))


def test_contiguous_int8_is_not_copied():
    llrs = np.tile(LLRS, (100, 1))
    tracemalloc.start()
    result = CODEC.decode(llrs)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert result.bits.nbytes < peak < result.bits.nbytes + llrs.nbytes / 2


@pytest.mark.parametrize("scale", [None, 7.5])
@pytest.mark.parametrize("kind", ["real", "whole", "bits"])
def test_floats_are_read_as_on_the_command_line(command, recwarn, kind, scale):
    # More than the frames that choose the scale, and the later ones are stronger.
    real = received(4500) * np.linspace(1, 3, 4500)[:, None]
    real[0, :2] = np.inf, -np.inf
    values = {"real": real, "whole": np.rint(8 * real), "bits": 1.0 * (real < 0)}[kind]
    np.save("llrs.npy", values)
    done = command(
        "decode --n 63 --t 3 --json llrs.npy" + f" --scale {scale}" * bool(scale)
    )
    lines = [json.loads(line) for line in done.stdout.splitlines()]

    result = CODEC.decode(values, scale=scale)
    assert len(recwarn) == done.stderr.count("warning:")
    assert ["".join(map(str, bits)) for bits in result.bits] == [
        x["bits"] for x in lines
    ]
    assert [Status(x).name.lower() for x in result.status] == [
        x["status"] for x in lines
    ]
    if kind == "real" and not scale:
        assert f"--scale {result.scale}\n" in done.stderr


def test_hard_bits_get_no_search():
    expected = CODEC.replace(eta=0).decode(LLRS)
    assert Status.FAILED in expected.status
    assert same(CODEC.decode(LLRS < 0), expected)
    assert same(CODEC.decode_bits((LLRS < 0).astype(int)), expected)
    for dtype in [np.uint8, np.uint64, np.int8]:
        with pytest.warns(UserWarning, match="decode_bits"):
            assert not CODEC.decode((LLRS < 0).astype(dtype)).bits.any()


def test_erased_pages():
    page = bytearray(b"\xff" * 525)
    page[100] = 0xFE
    result = Codec(preset="nand-512-t8", erased=2).decode_bytes(page)
    assert result.erased and result.flips == 1 and bytes(result.data) == b"\xff" * 512


def test_threads_change_nothing():
    llrs = np.tile(LLRS, (20, 1))
    expected = CODEC.decode(llrs, threads=1)
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda n: CODEC.decode(llrs, threads=n), [None, 1, 2, 1024])
        assert all(same(result, expected) for result in results)


def with_value(value, length=63):
    array = np.zeros((2, length))
    array[1, 5] = value
    return array


@pytest.mark.parametrize(
    ("call", "error", "advice"),
    [
        (lambda: CODEC.decode(LLRS.T), ValueError, "transpose"),
        (lambda: CODEC.decode(LLRS.ravel()), ValueError, r"reshape\(-1, 63\)"),
        (lambda: CODEC.decode(3), ValueError, r"\(frames, 63\)"),
        (lambda: CODEC.decode(with_value(np.nan)), ValueError, "5 of frame 1 is NaN"),
        (lambda: CODEC.decode(LLRS * 1j), TypeError, "real numbers"),
        (lambda: CODEC.decode(None), TypeError, "real numbers"),
        (lambda: CODEC.decode(np.ma.masked_less(LLRS, 0)), ValueError, "masked"),
        (lambda: CODEC.decode(LLRS, scale=0), ValueError, "above zero"),
        (lambda: CODEC.decode(LLRS, scale=np.nan), ValueError, "above zero"),
        (lambda: CODEC.decode(LLRS, threads=0), ValueError, "1 to 1024"),
        (lambda: CODEC.encode(with_value(256, 45)), ValueError, "5 of frame 1 is 256"),
        (lambda: CODEC.encode(with_value(0.5, 45)), ValueError, "not a bit"),
        (lambda: CODEC.encode(with_value(np.nan, 45)), ValueError, "not a bit"),
        (lambda: CODEC.decode_bits(np.full(63, 2, np.uint8)), ValueError, "not a bit"),
        (lambda: CODEC.decode_bytes(bytes(9)), ValueError, "8 bytes"),
        (lambda: CODEC.decode_bytes([300] * 8), ValueError, "not a byte"),
        (lambda: CODEC.decode_bytes(bytes(8), packing="big"), ValueError, "msb, lsb"),
        (lambda: CODEC.decode_bytes(bytes(5), bytes(3)), ValueError, "whole codewords"),
        (lambda: Codec(n=20, k=18), ValueError, "k = 15"),
        (lambda: Codec(n=63, t=3, llrbits=4), ValueError, "did you mean llr-bits"),
        (lambda: Codec(preset="pocsac"), ValueError, "pocsag"),
        (lambda: Codec(n=-63, t=3), ValueError, "`n`"),
        (lambda: Codec(n=2**80, t=3), ValueError, "help"),
        (lambda: Codec(n=63, t=3.5), ValueError, "`t`"),
        (lambda: Codec(n=63, t={}), TypeError, "not dict"),
        (lambda: Codec(n=63, t=3, name='a"\nt = 4'), ValueError, "name"),
        (lambda: Codec(), ValueError, "help"),
        (lambda: Codec(codes=["63:3", "50:2"]).decode(LLRS), ValueError, "1 for 50:2"),
        (lambda: Codec(codes=["63:3", "50:2"]).plan(1e-6), ValueError, "1 for 50:2"),
        (lambda: CODEC.for_code(1), ValueError, "past the end"),
        (lambda: Codec.from_file("absent.toml"), FileNotFoundError, "absent.toml"),
    ],
)
def test_refusals_give_advice(call, error, advice):
    with pytest.raises(error, match=advice):
        call()


def test_parameters_come_back():
    long = Codec(preset="nand-512-t8")
    several = Codec(codes=("63:3", "50:2"), eta=np.int64(4), latency=None)
    assert Codec(n=4200, generator=long.generator) == long
    assert (several.for_code(1).n, several.for_code(1).k) == (50, 38)
    for codec in [long, several, Codec(n=64, t=2, extended=np.True_, parity_mask=5)]:
        Path("chasegen.toml").write_text(codec.to_toml(), encoding="utf-16")
        assert (
            Codec.from_file(".")
            == Codec(**codec.settings)
            == eval(repr(codec))
            == codec
        )
        assert pickle.loads(pickle.dumps(codec)) == codec != CODEC
    assert Codec.from_file("chasegen.toml", eta=3).settings["rmax"] == 3
    assert "interleaver" in Codec(preset="ofec").notes[0]
    assert {"name": "pocsag", "n": 32, "k": 21}.items() <= next(
        row for row in chasegen.presets() if row["name"] == "pocsag"
    ).items()


def test_accept_looks_past_a_costly_hard_answer():
    # Hard decoding would flip the reliable first position, and not the two weak errors.
    llrs = np.array([9, 9, 9, 9, -1, 9, -1], dtype=np.int8)
    trusting = Codec(n=7, t=1, eta=2, search="first", trigger="every-vertex")
    assert trusting.decode(llrs).status == Status.HARD
    wary = trusting.replace(accept=8).decode(llrs)
    assert wary.status == Status.SOFT and not wary.bits.any()
