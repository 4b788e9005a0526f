"""A scoreboard that holds a generated core to the golden model, for cocotbext-axi."""

from __future__ import annotations

from collections import Counter, deque
from typing import Any, NamedTuple

import cocotb
from cocotb.triggers import RisingEdge
from cocotbext.axi import AxiStreamFrame
from numpy.typing import ArrayLike

from . import _arguments as arguments
from . import _native
from ._codec import Codec
from ._results import Status

__all__ = ["Scoreboard"]

# How long `finish` watches an idle core for beats that it should not give.
QUIET_CLOCKS = 64


class _Beat(NamedTuple):
    data: bytes
    user: int
    last: bool
    id: int


class Scoreboard:
    """Checks every beat that leaves a decoder or an encoder against those that went in.

    `source` and `sink` are cocotbext-axi's ends on `s_axis` and `m_axis`: a source and
    a sink, or monitors where a larger design drives the core. The scoreboard watches
    their buses, with the source's clock and reset, so any frames and pauses will do.
    The first wrong beat fails the test. A frame that is flagged as cut short passes if
    it is failed or a candidate. An output bus without `tuser` is the encoder's.
    """

    frames: int
    """The frames that have come out right."""
    statuses: Counter[Status]
    """How many of the decoder's had each status."""

    def __init__(
        self, codec: Codec, source: Any, sink: Any, *, reset_active_level: bool = False
    ) -> None:
        self._codec, self._source, self._sink = codec, source, sink
        self._is_decoder = hasattr(sink.bus, "tuser")
        self._golden = _native.Scoreboard(codec._core, self._is_decoder)
        widths = len(source.bus.tdata), len(sink.bus.tdata)
        wanted = tuple(8 * size for size in self._golden.port_bytes())
        unit = "decoder" if self._is_decoder else "encoder"
        if widths != wanted:
            raise arguments.refused(
                f"tdata has {widths} bits in and out, and this codec's {unit} has {wanted}",
                "take the codec from the core's own folder, with Codec.from_file",
            )
        self._patience = 2 * self._golden.worst_latency() + QUIET_CLOCKS
        self._reset_level = str(int(reset_active_level))
        # The encoder starts to answer before its frame is all in.
        self._unchecked: deque[_Beat] = deque()
        self._beat = self._stalled_clocks = 0
        self.frames, self.statuses = 0, Counter()
        cocotb.start_soon(self._watch())

    async def send(self, frame: ArrayLike, code: int = 0) -> None:
        """Queues a frame on the source, packed for the port.

        A frame is n integer LLRs for the decoder, or k bits for the encoder. `code` is
        its index, in a core for several codes.
        """
        codec = self._codec.for_code(code)
        length, unit = (codec.n, "LLRs") if self._is_decoder else (codec.k, "bits")
        array = arguments.frames("frame", frame, length, unit)
        if not self._is_decoder:
            data = self._golden.encoder_data(
                code, (arguments.bits(array) == 1).tolist()
            )
        elif array.dtype.kind in "iu":
            data = self._golden.decoder_data(code, arguments.saturated(array))
        else:
            raise TypeError(f"the port takes integer LLRs, not {array.dtype}")
        await self._source.send(AxiStreamFrame(data, tid=code))

    async def send_directed(self, count: int, seed: int = 1) -> None:
        """Queues so many of the frames of `chasegen verify`, which noise seldom gives.

        They are clean, hard, soft and hopeless, with ties and extreme values.
        """
        count = arguments.whole("count", count, 0, 10**9)
        seed = arguments.whole("seed", seed, 0, 2**64 - 1)
        for code, llrs in _native.directed_frames(self._codec._core, count, seed):
            message = llrs[: self._codec.for_code(code).k] < 0
            await self.send(llrs if self._is_decoder else message, code)

    async def finish(self) -> None:
        """Waits until all frames have come out. Call it last, or a lost one is missed.

        It fails if the core hangs, gives a beat too many, or has had no frame at all.
        """
        quiet = 0
        while quiet < QUIET_CLOCKS:
            await RisingEdge(self._source.clock)
            quiet = 0 if self._is_busy() else quiet + 1
        if self._unchecked:
            raise AssertionError(f"{self._place()}: no whole frame went in for it")
        if not self.frames:
            raise AssertionError("no frame went through the core")

    def _is_busy(self) -> bool:
        # A monitor has no frames of its own to send.
        is_sending = hasattr(self._source, "send") and not self._source.idle()
        return is_sending or self._is_offered() or self._golden.is_waiting()

    def _is_offered(self) -> bool:
        return str(self._source.bus.tvalid.value) == "1"

    def _place(self) -> str:
        return f"beat {self._beat} of frame {self.frames}"

    def _read(self, bus: Any, port: str, name: str) -> int:
        if not hasattr(bus, name):
            return 0
        value = getattr(bus, name).value
        if not value.is_resolvable:
            raise AssertionError(f"{self._place()}: {port}_{name} is {value}")
        return int(value)

    def _taken(self, bus: Any, port: str) -> _Beat | None:
        if not (self._read(bus, port, "tvalid") and self._read(bus, port, "tready")):
            return None
        names = "tdata", "tuser", "tlast", "tid"
        data, user, last, code = (self._read(bus, port, name) for name in names)
        return _Beat(
            data.to_bytes(len(bus.tdata) // 8, "little"), user, bool(last), code
        )

    def _check(self, beat: _Beat) -> None:
        if difference := self._golden.check(*beat):
            raise AssertionError(f"{self._place()}: {difference}")
        self._beat = 0 if beat.last else self._beat + 1
        self.frames += beat.last
        if beat.last and self._is_decoder:
            self.statuses[Status(beat.user & 3)] += 1

    def _clock(self) -> None:
        sent = self._taken(self._source.bus, "s_axis")
        received = self._taken(self._sink.bus, "m_axis")
        if sent:
            self._golden.push(sent.data, sent.last, sent.id)
        if received:
            self._unchecked.append(received)
        while self._unchecked and self._golden.is_waiting():
            self._check(self._unchecked.popleft())

        if sent or received or not (self._is_offered() or self._golden.is_waiting()):
            self._stalled_clocks = 0
        elif self._read(self._sink.bus, "m_axis", "tready"):
            self._stalled_clocks += 1
            if self._stalled_clocks > self._patience:
                clocks = self._stalled_clocks
                raise AssertionError(
                    f"{self._place()}: nothing moved for {clocks} clocks"
                )

    async def _watch(self) -> None:
        reset, running = self._source.reset, False
        while True:
            await RisingEdge(self._source.clock)
            level = None if reset is None else str(reset.value)
            if level == self._reset_level:
                self._golden.reset()
                self._unchecked.clear()
                self._beat = self._stalled_clocks = 0
            # Until its first reset, the core's outputs are unknown.
            running = running or level == self._reset_level or self._is_offered()
            if running and level != self._reset_level:
                self._clock()
