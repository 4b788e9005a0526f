"""Checks on what a caller passes, and its conversion to what the native half takes."""

from __future__ import annotations

import numbers
from typing import Any, TypeVar, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

Bytes = Union[bytes, bytearray, memoryview, ArrayLike]
Item = TypeVar("Item", bound=np.generic)

MOST_THREADS = 1024


def refused(message: str, advice: str) -> ValueError:
    return ValueError(f"{message}\n  help: {advice}")


def whole(name: str, value: object, least: int, most: int) -> int:
    """A whole number within limits, which may be written like 1e6."""
    if not isinstance(value, numbers.Real):
        raise TypeError(f"{name} takes a whole number, not {type(value).__name__}")
    number: Any = value
    if not least <= number <= most or number != int(number):
        raise refused(
            f"{name} is {value}", f"give a whole number from {least} to {most}"
        )
    return int(number)


def thread_count(threads: int | None) -> int:
    return 0 if threads is None else whole("threads", threads, 1, MOST_THREADS)


def real_array(name: str, values: ArrayLike) -> NDArray[Any]:
    if hasattr(values, "mask") and np.ma.is_masked(values):
        raise refused(f"{name} has masked values", "fill them: 0 is an erased position")
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise TypeError(f"{name} must hold real numbers, not {array.dtype}")
    return array


def frames(name: str, values: ArrayLike, length: int, unit: str) -> NDArray[Any]:
    """An array of real numbers whose last axis is a frame."""
    array = real_array(name, values)
    if array.shape[-1:] == (length,):
        return array
    advice = f"give the shape (frames, {length}) or ({length},)"
    if array.ndim == 2 and array.shape[0] == length:
        advice = "a frame is a row, so transpose it with .T"
    elif array.ndim == 1 and array.size and array.size % length == 0:
        advice = f"for {array.size // length} frames, use .reshape(-1, {length})"
    message = f"{name} has the shape {array.shape}, and a frame has {length} {unit}"
    raise refused(message, advice)


def flat(array: NDArray[Any], dtype: type[Item]) -> NDArray[Item]:
    """One contiguous row, which is a view wherever that is possible."""
    if not (array.dtype == dtype and array.flags.c_contiguous and array.flags.aligned):
        with np.errstate(over="ignore", under="ignore"):
            array = array.astype(dtype, order="C")
    return array.reshape(-1)


def exact(array: NDArray[Any], most: int, noun: str, advice: str) -> NDArray[np.uint8]:
    """`flat` bytes, for an array in which each value must be from 0 to `most`."""
    if array.dtype != np.uint8:
        with np.errstate(invalid="ignore"):
            narrow = array.astype(np.uint8)
        wrong = (narrow != array) | (narrow > most)
        if wrong.any():
            index = int(wrong.argmax())
            frame, position = divmod(index, array.shape[-1])
            place = f"position {position} of frame {frame} is {array.flat[index]}"
            raise refused(f"{place}, which is not a {noun}", advice)
        array = narrow
    return flat(array, np.uint8)


def bits(array: NDArray[Any]) -> NDArray[np.uint8]:
    return exact(array, 1, "bit", "each item holds one bit, 0 or 1")


def byte_frames(
    name: str, values: Bytes, length: int, longer: int = 0
) -> NDArray[np.uint8]:
    """Frames of `length` bytes. Rows of `longer` bytes are cut to that."""
    if isinstance(values, (bytes, bytearray)):
        values = np.frombuffer(values, np.uint8)
    array = real_array(name, values)
    if longer > length and array.shape[-1:] == (longer,):
        array = array[..., :length]
    array = frames(name, array, length, "bytes")
    if array.dtype == np.int8:
        array = array.view(np.uint8)
    return exact(array, 255, "byte", "give uint8, or bytes").reshape(array.shape)


def joined(
    data: Bytes, parity: Bytes, k: int, length: int, longer: int
) -> NDArray[np.uint8]:
    """Frames of `length` bytes, from their messages of `k` bits and the rest."""
    if k % 8:
        message = (
            f"k = {k} is no whole number of bytes, so the parity cannot stand apart"
        )
        raise refused(message, "give whole codewords")
    parts = (
        byte_frames("data", data, k // 8),
        byte_frames("parity", parity, length - k // 8, longer - k // 8),
    )
    if parts[0].shape[:-1] != parts[1].shape[:-1]:
        message = f"data has the shape {parts[0].shape}, and parity {parts[1].shape}"
        raise refused(message, "give a row of each for every frame")
    return np.concatenate(parts, axis=-1)


def saturated(array: NDArray[Any]) -> NDArray[np.int8]:
    """`flat` LLRs of a byte each."""
    if array.dtype != np.int8:
        least = -128 if array.dtype.kind == "i" else 0
        narrow = np.empty(array.shape, np.int8)
        array = np.clip(array, least, 127, out=narrow, casting="unsafe")
    return flat(array, np.int8)


def points(
    ebn0: ArrayLike | None, crossover: ArrayLike | None
) -> tuple[list[float], list[float]]:
    if (ebn0 is None) == (crossover is None):
        raise TypeError("give either ebn0 or crossover")

    def listed(name: str, values: ArrayLike | None) -> list[float]:
        return list(
            real_array(name, [] if values is None else values).astype(float).flat
        )

    return listed("ebn0", ebn0), listed("crossover", crossover)
