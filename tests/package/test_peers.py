"""Codewords and corrections against bchlib and galois."""

import bchlib
import galois
import numpy as np
import pytest

from chasegen import Codec, Status

rng = np.random.default_rng(1)


@pytest.mark.parametrize("swapped", [False, True])
@pytest.mark.parametrize(
    ("m", "t", "size"), [(6, 5, 4), (9, 3, 32), (13, 8, 512), (14, 24, 1024)]
)
def test_bchlib(m, t, size, swapped):
    peer = bchlib.BCH(t, m=m, swap_bits=swapped)
    codec = Codec(n=8 * size + peer.ecc_bits, t=t, m=m)
    packing, order = ("lsb", "little") if swapped else ("msb", "big")
    data = rng.integers(0, 256, (4 * (t + 1), size), np.uint8)
    words = codec.encode_bytes(data, packing=packing)

    for index, (sector, word) in enumerate(zip(data, words)):
        parity = peer.encode(sector.tobytes())
        assert (
            word.tobytes().ljust(size + len(parity), b"\0") == sector.tobytes() + parity
        )
        errors = np.zeros(codec.n, np.uint8)
        errors[rng.choice(codec.n, index % (t + 1), replace=False)] = 1
        word ^= np.packbits(errors, bitorder=order)

    result = codec.decode_bytes(words, packing=packing)
    assert np.array_equal(result.data, data)
    for index, word in enumerate(words):
        sector, parity = bytearray(word[:size]), bytearray(word[size:])
        one = codec.decode_bytes(sector, parity, packing=packing)
        parity = parity.ljust(peer.ecc_bytes, b"\0")
        assert peer.decode(sector, parity) == one.flips == result.flips[index]
        peer.correct(sector, parity)
        assert bytes(one.data) == sector


def test_galois():
    # Its compiler would take longer than the work.
    galois.GF2.compile("python-calculate")
    field = galois.GF(2**7, irreducible_poly=0x89, compile="python-calculate")
    peer = galois.BCH(127, 106, extension_field=field)
    codec = Codec(n=127, k=106, poly=0x89)
    messages = galois.GF2.Random((200, 106), seed=1)
    words = codec.encode(messages)
    assert codec.generator == int(peer.generator_poly)
    assert np.array_equal(words, peer.encode(messages))

    words ^= rng.random(words.shape) < 0.02
    decoded, errors = peer.decode(galois.GF2(words), errors=True)
    result = codec.decode_bits(words)
    assert len(set(errors)) == 5
    assert np.array_equal(
        np.where(result.status == Status.FAILED, -1, result.flips), errors
    )
    assert np.array_equal(result.bits, decoded)
