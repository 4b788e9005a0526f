"""Writes dump.bin, 16 NAND pages of 2048 + 64 bytes with parity from bchlib, and their data as written.bin.

Each sector of the last eight pages has bit errors.

Usage: nand_dump.py linux|controller
"""

import random
import sys
from pathlib import Path

import bchlib

PAGES = 16
SECTORS = 4
T = 8


def worn(sector: bytes, errors: int) -> bytes:
    damaged = bytearray(sector)
    for bit in random.sample(range(8 * len(sector)), errors):
        damaged[bit // 8] ^= 1 << bit % 8
    return bytes(damaged)


def linux_page(sectors: list[bytes], errors: int) -> bytes:
    """The masked parities end the spare bytes."""
    code = bchlib.BCH(T, m=13)
    erased = code.encode(b"\xff" * 512)
    words = []
    for data in sectors:
        masked = (own ^ mask ^ 0xFF for own, mask in zip(code.encode(data), erased))
        words.append(worn(data + bytes(masked), errors))
    spare = b"".join(word[512:] for word in words).rjust(64, b"\xff")
    return b"".join(word[:512] for word in words) + spare


def controller_page(sectors: list[bytes], errors: int) -> bytes:
    """Each sector is followed by its parity, in another field and bit order."""
    code = bchlib.BCH(T, prim_poly=0x5803, swap_bits=True)
    return b"".join(worn(data + code.encode(data), errors) for data in sectors)


def main(kind: str) -> None:
    page, size = {"linux": (linux_page, 512), "controller": (controller_page, 514)}[
        kind
    ]
    pages = [[random.randbytes(size) for _ in range(SECTORS)] for _ in range(PAGES)]
    if kind == "linux":
        pages[3] = pages[12] = [b"\xff" * size] * SECTORS
    dump = (page(sectors, max(0, index - 7)) for index, sectors in enumerate(pages))
    Path("dump.bin").write_bytes(b"".join(dump))
    Path("written.bin").write_bytes(b"".join(map(b"".join, pages)))


if __name__ == "__main__":
    random.seed(1)
    main(sys.argv[1])
