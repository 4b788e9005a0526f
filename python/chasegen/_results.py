"""What a decoder gives back."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray


class DoubtWarning(UserWarning):
    """The frames may have been misread, so that even clean answers are wrong."""


class Status(IntEnum):
    """How a frame was settled, as on `m_axis_tuser[1:0]`."""

    CLEAN = 0
    """No flips."""
    HARD = 1
    """From 1 to t flips."""
    SOFT = 2
    """More than t flips."""
    FAILED = 3
    """No answer: the hard decisions stand."""


@dataclass(frozen=True, eq=False)
class _Answers:
    status: NDArray[np.uint8]
    """Each frame's `Status`. For a single frame, this and the next two are scalars."""
    flips: NDArray[np.int32]
    """The number of bits corrected in each frame, those of the parity included."""
    erased: NDArray[np.bool_]
    """Whether each frame was taken for an erased flash page."""


@dataclass(frozen=True, eq=False)
class Decoded(_Answers):
    """Decoded frames: `bits`, and each frame's `status`, `flips` and `erased`."""

    bits: NDArray[np.uint8]
    """Each frame's message, or its codeword with `emit="codeword"`."""
    scale: float | None
    """What the input was multiplied by, if it was quantised."""


@dataclass(frozen=True, eq=False)
class DecodedBytes(_Answers):
    """Decoded frames: `data`, and each frame's `status`, `flips` and `erased`."""

    data: NDArray[np.uint8]
    """Each frame's message, or its codeword with `emit="codeword"`, packed."""
