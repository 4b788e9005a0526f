"""Slips that would give clean but wrong frames, and the keywords that mend them."""

import re

import bchlib
import numpy as np
import pytest

from chasegen import Codec, DoubtWarning, Status

CODEC = Codec(n=200, t=8)
rng = np.random.default_rng(1)
MESSAGES = rng.integers(0, 2, (50, CODEC.k))
WORDS = CODEC.encode(MESSAGES)
NOISE = rng.normal(0, 0.4, WORDS.shape)
VALUES = 1 - 2.0 * WORDS + NOISE


@pytest.mark.parametrize(
    ("values", "scale", "doubt"),
    [
        (1 - 2 * WORDS + NOISE, None, "not on either side of zero.*2.0"),
        (np.rint(1 - 2 * WORDS + 4 * NOISE).astype(int), None, "not on either side"),
        (1 - 2 * WORDS, None, "no value is negative"),
        (1 / (1 + np.exp(8 * VALUES)), None, "no value is negative"),
        (128 + 20 * VALUES, None, "no value is negative"),
        (128 + 20 * VALUES, 0.5, "no value is negative"),
        ((128 + 20 * VALUES).astype(np.int16), None, "no value is negative"),
        ((10_000 * VALUES).astype(np.int16), None, "saturate.*scale="),
        (-VALUES, None, "nearly every frame failed.*positive_is=1"),
    ],
)
def test_slips_get_the_commands_warning(command, values, scale, doubt):
    with pytest.warns(DoubtWarning) as caught:
        CODEC.decode(values, scale=scale)
    assert re.search(doubt, str(caught[0].message), re.DOTALL)
    assert {warning.filename for warning in caught} == {__file__}
    np.save("values.npy", values)
    flags = f" --scale {scale}" * bool(scale)
    said = command("decode --n 200 --t 8 values.npy" + flags).stderr.splitlines()
    assert [line for line in said if line.startswith("warning")] == [
        "warning: " + str(warning.message).splitlines()[0] for warning in caught
    ]


def test_good_input_is_silent():
    for values in [VALUES, VALUES[0], np.rint(16 * VALUES).astype(int)]:
        assert (CODEC.decode(values).status != Status.FAILED).all()
    for zeros in [1 + NOISE, 1 + NOISE / 4, np.full(200, 20)]:
        assert not CODEC.decode(zeros).bits.any()
    assert CODEC.decode(-VALUES[0]).status == Status.FAILED


def test_hard_bits_that_all_fail_are_doubted():
    with pytest.warns(DoubtWarning, match="nearly every frame"):
        CODEC.decode_bits(WORDS[:, ::-1])
    with pytest.warns(DoubtWarning, match="nearly every frame"):
        CODEC.decode_bytes(np.packbits(WORDS, axis=1), packing="lsb")


def test_positive_is():
    surest = np.clip(np.rint(-16 * VALUES), -127, 127).astype(np.int8)
    surest[surest < -20] = -128
    for values in [surest, surest.astype(int), -VALUES]:
        assert np.array_equal(CODEC.decode(values, positive_is=1).bits, MESSAGES)
    with pytest.warns(DoubtWarning, match="no sign"):
        assert np.array_equal(CODEC.decode(WORDS == 1, positive_is=1).bits, MESSAGES)
    with pytest.raises(ValueError, match="from 0 to 1"):
        CODEC.decode(VALUES, positive_is=-1)


def test_frames_as_numbers():
    codec, message, word = Codec(n=15, t=3), b"\x09", b"\x26\xe1"
    assert bytes(codec.encode_bytes(message, padding="first")) == word
    result = codec.decode_bytes([word[0] ^ 0x40, word[1]], padding="first")
    assert (bytes(result.data), result.flips) == (message, 1)
    with pytest.warns(DoubtWarning, match='padding="first"'):
        codec.encode_bytes(message)
    with pytest.warns(DoubtWarning, match='padding="first"'):
        codec.decode_bytes(word)
    assert bytes(codec.encode_bytes(b"\x49", padding="last")) == b"\x4d\xc2"
    with pytest.raises(ValueError, match="first or last"):
        codec.encode_bytes(message, padding="left")


def test_the_spare_bytes_of_bchlib():
    codec, data = Codec(n=220, t=18), b"twelve bytes"
    parity = bchlib.BCH(18, m=8).encode(data)
    assert len(parity) == 18
    for parts in [(b"twelve bites", parity), (b"twelve bites" + parity,)]:
        assert bytes(codec.decode_bytes(*parts).data) == data
