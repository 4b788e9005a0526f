"""Writes dump.bin, 16 NAND pages of 2048 + 64 bytes with parity from bchlib, and their data as written.bin.

In Linux's dump, the sectors of the last eight pages have bit errors. In the controller's, every sector has, and the first
pages are of another format, bad and erased. unworn.bin is the dump without the errors.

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
        errors, odd = [max(0, index - 7) for index in range(PAGES)], []
    else:
        errors = [1 + index % T for index in range(PAGES - 3)]
        odd = [random.randbytes(2112), bytes(2112), worn(b"\xff" * 2112, 5)]
    pages = pages[len(odd) :]
    Path("dump.bin").write_bytes(b"".join(odd + list(map(page, pages, errors))))
    Path("unworn.bin").write_bytes(b"".join(odd + [page(each, 0) for each in pages]))
    sectors = [each[at:] for each in odd for at in range(0, 2112, 528)]
    sectors += [sector for each in pages for sector in each]
    Path("written.bin").write_bytes(b"".join(sector[:512] for sector in sectors))


if __name__ == "__main__":
    random.seed(1)
    main(sys.argv[1])
