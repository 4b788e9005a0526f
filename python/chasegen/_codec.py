"""A code and its decoder."""

from __future__ import annotations

import json
import warnings
from functools import cached_property
from os import PathLike
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments as arguments
from . import _native
from ._arguments import Bytes
from ._results import Decoded, DecodedBytes, DoubtWarning

Rows = list[dict[str, Any]]
Packing = Literal["msb", "lsb", "nibbles"]
Padding = Literal["first", "last"]

MOST_FRAMES = 10**15


def _rows(text: str, warning: str | None = None) -> Rows:
    if warning:
        warnings.warn(warning, stacklevel=3)
    rows: Rows = json.loads(text)
    return rows


def _room(array: NDArray[Any], length: int) -> NDArray[np.uint8]:
    return np.empty((*array.shape[:-1], length), np.uint8)


def _warn(doubts: list[str], stacklevel: int) -> None:
    for doubt in doubts:
        warnings.warn(doubt, DoubtWarning, stacklevel=stacklevel + 1)


def _per_frame(
    output: NDArray[np.uint8], doubted: tuple[tuple[NDArray[Any], ...], list[str]]
) -> list[Any]:
    """Each frame's answers. The doubts go to the caller of the method that asks."""
    answers, doubts = doubted
    _warn(doubts, stacklevel=3)
    if output.ndim == 1:
        return [column[0] for column in answers]
    return [column.reshape(output.shape[:-1]) for column in answers]


def presets() -> Rows:
    """The standards' codes: name, n, k, t, standard and caveat."""
    return _rows(_native.presets())


class Codec:
    """A binary BCH code, with the parameters of its decoder.

    The keywords are the keys of chasegen.toml, with `_` for `-`:
    `Codec(n=255, t=8, llr_bits=6)` or `Codec(preset="pocsag")`.

    The last axis of an array is a frame, position 0 first, and any axes before it
    are kept. `threads` limits the cores that a call uses; by default it uses all.
    Calls release the GIL, so leave an input alone until its call has returned.
    A codec never changes: threads may share it, and it can be pickled.

    Bad parameters and input raise ValueError, or TypeError, with advice. Input that
    seems to be misread gets a DoubtWarning.
    """

    def __init__(self, **settings: Any) -> None:
        self._core = _native.Core("", settings)

    @classmethod
    def _of(cls, core: _native.Core) -> Codec:
        codec = cls.__new__(cls)
        codec._core = core
        return codec

    @classmethod
    def from_file(cls, path: str | PathLike[str], **settings: Any) -> Codec:
        """Reads a chasegen.toml, or that of a generated folder. Keywords beat it."""
        return cls._of(_native.Core.from_file(path, settings))

    @classmethod
    def from_toml(cls, text: str, **settings: Any) -> Codec:
        """Reads the text of a chasegen.toml. Keywords beat it."""
        return cls._of(_native.Core(text, settings))

    def to_toml(self) -> str:
        """The text of a chasegen.toml with every parameter."""
        return self._core.to_toml()

    def replace(self, **settings: Any) -> Codec:
        """A codec with these parameters changed, as in `codec.replace(eta=0)`."""
        return self.from_toml(self._core.given_toml(), **settings)

    def for_code(self, index: int) -> Codec:
        """A codec for one of several `codes` alone, which most methods need."""
        return self._of(self._core.for_code(arguments.whole("index", index, 0, 255)))

    @property
    def settings(self) -> dict[str, Any]:
        """Every parameter, with its default resolved, as keywords for `Codec`."""
        given = json.loads(self._core.settings_json()).items()
        return {
            key.replace("-", "_"): value for key, value in given if value is not None
        }

    @property
    def notes(self) -> list[str]:
        """What to know of this code, such as what a preset leaves out."""
        return self._core.notes()

    @property
    def n(self) -> int:
        """Bits in a codeword."""
        return self._sizes[0]

    @property
    def k(self) -> int:
        """Bits in a message."""
        return self._sizes[1]

    @property
    def t(self) -> int:
        """Errors that hard decoding corrects."""
        return self._sizes[2]

    @property
    def generator(self) -> int:
        """The generator polynomial: bit i is the coefficient of x^i."""
        return int(self._core.generator_hex(), 16)

    @property
    def _output_bits(self) -> int:
        return self._sizes[3]

    @cached_property
    def _sizes(self) -> tuple[int, int, int, int]:
        return self._core.sizes()

    @cached_property
    def _bchlib_bytes(self) -> int:
        """bchlib makes room for m * t bits of parity, though a small field needs fewer."""
        return (
            0
            if self.k % 8
            else self.k // 8 + (int(self.settings["m"]) * self.t + 7) // 8
        )

    @cached_property
    def _batch(self) -> _native.Batch:
        return _native.Batch(self._core)

    def encode(
        self, messages: ArrayLike, *, threads: int | None = None
    ) -> NDArray[np.uint8]:
        """Encodes frames of k bits, each 0 or 1, into frames of n."""
        array = arguments.frames("messages", messages, self.k, "bits")
        words, threads = _room(array, self.n), arguments.thread_count(threads)
        self._batch.encode(arguments.bits(array), words.reshape(-1), threads)
        return words

    def decode(
        self,
        llrs: ArrayLike,
        *,
        scale: float | None = None,
        positive_is: int = 0,
        threads: int | None = None,
    ) -> Decoded:
        """Decodes frames of n LLRs, of which a negative one means 1.

        `positive_is=1` is for LLRs of the other sign, as from GNU Radio or Sionna.

        Integers are LLRs as they stand, saturated to a byte; contiguous int8 is not
        copied. Floats are read as on the command line: they are multiplied by a scale
        that fits them, and rounded away from zero, unless all are whole numbers.
        `scale` takes the place of that choice, for integers too. Bools, and floats
        that are all 0 or 1, are hard bits.

        A frame that fails is no error: its hard decisions come out. Every search runs
        to its end, whatever `max_cycles` or `latency` says.
        """
        array = arguments.frames("llrs", llrs, self.n, "LLRs")
        negates = arguments.whole("positive_is", positive_is, 0, 1) == 1
        bits, threads = _room(array, self._output_bits), arguments.thread_count(threads)
        if array.dtype.kind == "b" and scale is None and not negates:
            answers = self._batch.decode_bits(
                arguments.bits(array), bits.reshape(-1), threads
            )
        elif array.dtype.kind in "bf" or scale is not None:
            values = arguments.flat(array, np.float32)
            answers, used = self._batch.decode_reals(
                values, scale, negates, bits.reshape(-1), threads
            )
            if scale is None and used is not None:
                scale = float(f"{used:.3g}")
        else:
            wide = None
            if array.dtype != np.int8:
                first = array.reshape(-1, self.n)[: self._batch.sample_frames()]
                wide = arguments.flat(first, np.float32)
            answers = self._batch.decode_llrs(
                arguments.saturated(array), wide, negates, bits.reshape(-1), threads
            )
        status, flips, erased = _per_frame(bits, answers)
        return Decoded(status, flips, erased, bits, scale)

    def decode_bits(self, words: ArrayLike, *, threads: int | None = None) -> Decoded:
        """Decodes frames of n hard bits, each 0 or 1. They get no search."""
        array = arguments.frames("words", words, self.n, "bits")
        bits, threads = _room(array, self._output_bits), arguments.thread_count(threads)
        answers = self._batch.decode_bits(
            arguments.bits(array), bits.reshape(-1), threads
        )
        status, flips, erased = _per_frame(bits, answers)
        return Decoded(status, flips, erased, bits, None)

    def encode_bytes(
        self,
        data: Bytes,
        *,
        packing: Packing = "msb",
        padding: Padding | None = None,
        threads: int | None = None,
    ) -> NDArray[np.uint8]:
        """Encodes packed messages into packed codewords: the data, then the parity.

        `data` is one frame as bytes, or an array of them. `packing` says where the
        earliest bit of a byte is: bit 7, bit 0 or bit 3. The bits that make a frame
        whole bytes come last, or with `padding="first"` first, as in a big-endian
        number. They are dropped, and come out as zeros.
        """
        array = arguments.byte_frames("data", data, (self.k + 7) // 8)
        words, threads = (
            _room(array, (self.n + 7) // 8),
            arguments.thread_count(threads),
        )
        doubts = self._batch.encode_bytes(
            array.reshape(-1), str(packing), padding, words.reshape(-1), threads
        )
        _warn(doubts, stacklevel=2)
        return words

    def decode_bytes(
        self,
        data: Bytes,
        parity: Bytes | None = None,
        *,
        packing: Packing = "msb",
        padding: Padding | None = None,
        threads: int | None = None,
    ) -> DecodedBytes:
        """Decodes packed hard bits, laid out as by `encode_bytes`. They get no search.

        `data` holds whole codewords, or only their messages if `parity` has the rest.
        The parity may end in the spare bytes that bchlib adds for some codes.
        """
        length = (self.n + 7) // 8
        longer = 0 if padding == "first" else self._bchlib_bytes
        if parity is None:
            array = arguments.byte_frames("data", data, length, longer)
        elif padding == "first" and self.n % 8:
            message = "with the padding first, the parity does not start at a byte"
            raise arguments.refused(message, "give whole codewords")
        else:
            array = arguments.joined(data, parity, self.k, length, longer)
            # Two pieces cannot be one number.
            padding = padding or "last"
        output = _room(array, (self._output_bits + 7) // 8)
        answers = self._batch.decode_bytes(
            array.reshape(-1),
            str(packing),
            padding,
            output.reshape(-1),
            arguments.thread_count(threads),
        )
        status, flips, erased = _per_frame(output, answers)
        return DecodedBytes(status, flips, erased, output)

    def simulate(
        self,
        ebn0: ArrayLike | None = None,
        *,
        crossover: ArrayLike | None = None,
        errors: float | None = None,
        max_frames: float | None = None,
        seed: int = 1,
        amplitude: float | None = None,
        cycles: bool = False,
        weighted: bool = False,
        threads: int | None = None,
    ) -> Rows:
        """Counts errors by Monte Carlo: a row of `chasegen simulate --csv` a point.

        The channel is BPSK on AWGN at each `ebn0` in dB, or binary symmetric with each
        `crossover`. A point ends after so many frame `errors` or `max_frames`; without
        either, after 100 errors or 1e7 frames. `amplitude` is the signal's, in steps
        of the quantiser. `cycles` counts the core's clocks too, which is far slower.
        `weighted` draws frames with many errors more often and weights each by its
        probability, which reaches far lower rates.
        """
        limits = {"errors": errors, "max_frames": max_frames}
        options = {
            name: None
            if limit is None
            else arguments.whole(name, limit, 1, MOST_FRAMES)
            for name, limit in limits.items()
        } | {
            "seed": arguments.whole("seed", seed, 0, 2**64 - 1),
            "amplitude": amplitude,
            "cycles": bool(cycles),
            "weighted": bool(weighted),
            "threads": arguments.thread_count(threads),
        }
        return _rows(
            _native.simulate(self._core, *arguments.points(ebn0, crossover), options)
        )

    def predict(
        self,
        ebn0: ArrayLike | None = None,
        *,
        crossover: ArrayLike | None = None,
        amplitude: float | None = None,
    ) -> Rows:
        """Calculates error rates: a row of `chasegen predict --csv` a point.

        `fer` is a lower bound, which is tight unless the row is marked `loose`. It
        leaves out searches that are cut short; with `latency`, see `fer_with_late`.
        `fer_estimate` adds wrong candidates too, and `fer_undetected` is their part.
        """
        return _rows(
            _native.predict(self._core, *arguments.points(ebn0, crossover), amplitude)
        )

    def plan(
        self,
        fer: float,
        *,
        gain: float | None = None,
        ebn0: float | None = None,
        max_clocks: float | None = None,
        amplitude: float | None = None,
    ) -> Rows:
        """The decoders worth building for a frame error rate, as `chasegen plan --csv`.

        It varies eta, rmax, trigger, engine, latency, accept and amplitude, except those
        that this codec was given.

        With a `gain` or an `ebn0` to reach, the smallest decoder that does
        comes first, and is marked `chosen`. That one holds the line rate if any does,
        unless `max_clocks` allows a slower one. Each row's `toml` is for `from_toml`.
        """
        return _rows(*_native.plan(self._core, fer, gain, ebn0, max_clocks, amplitude))

    def generate(self, folder: str | PathLike[str], *, force: bool = False) -> Rows:
        """Writes the Verilog and all that ships with it: a row of path and bytes a file.

        Only files that chasegen wrote are ever replaced, and without `force` only if
        nobody has edited them; otherwise it raises FileExistsError. It warns if the
        core cannot take a beat on every clock.
        """
        return _rows(*_native.generate(self._core, folder, force))

    def __repr__(self) -> str:
        keywords = ", ".join(f"{key}={value!r}" for key, value in self.settings.items())
        return f"Codec({keywords})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Codec) and self.to_toml() == other.to_toml()

    def __hash__(self) -> int:
        return hash(self.to_toml())

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_toml, (self._core.given_toml(),)
