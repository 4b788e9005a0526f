from os import PathLike
from typing import Any, final

import numpy as np
from numpy.typing import NDArray
from typing_extensions import TypeAlias

__all__ = [
    "VERSION",
    "Batch",
    "Core",
    "Scoreboard",
    "directed_frames",
    "generate",
    "plan",
    "predict",
    "presets",
    "run_command",
    "simulate",
]

VERSION: str

_Bytes: TypeAlias = NDArray[np.uint8]
_Doubted: TypeAlias = tuple[
    tuple[_Bytes, NDArray[np.int32], NDArray[np.bool_]], list[str]
]

@final
class Core:
    def __new__(cls, toml: str, keywords: dict[str, Any]) -> Core: ...
    @staticmethod
    def from_file(path: str | PathLike[str], keywords: dict[str, Any]) -> Core: ...
    def for_code(self, index: int) -> Core: ...
    def given_toml(self) -> str: ...
    def to_toml(self) -> str: ...
    def settings_json(self) -> str: ...
    def notes(self) -> list[str]: ...
    def sizes(self) -> tuple[int, int, int, int]: ...
    def generator_hex(self) -> str: ...

@final
class Batch:
    def __new__(cls, core: Core) -> Batch: ...
    def sample_frames(self) -> int: ...
    def encode(self, messages: _Bytes, output: _Bytes, threads: int) -> None: ...
    def encode_bytes(
        self,
        data: _Bytes,
        packing: str,
        padding: str | None,
        output: _Bytes,
        threads: int,
    ) -> list[str]: ...
    def decode_llrs(
        self,
        llrs: NDArray[np.int8],
        wide: NDArray[np.float32] | None,
        negates: bool,
        output: _Bytes,
        threads: int,
    ) -> _Doubted: ...
    def decode_reals(
        self,
        values: NDArray[np.float32],
        scale: float | None,
        negates: bool,
        output: _Bytes,
        threads: int,
    ) -> tuple[_Doubted, float | None]: ...
    def decode_bits(self, bits: _Bytes, output: _Bytes, threads: int) -> _Doubted: ...
    def decode_bytes(
        self,
        data: _Bytes,
        packing: str,
        padding: str | None,
        output: _Bytes,
        threads: int,
    ) -> _Doubted: ...

@final
class Scoreboard:
    def __new__(cls, core: Core, is_decoder: bool) -> Scoreboard: ...
    def port_bytes(self) -> tuple[int, int]: ...
    def worst_latency(self) -> int: ...
    def decoder_data(self, code: int, llrs: NDArray[np.int8]) -> bytes: ...
    def encoder_data(self, code: int, message: list[bool]) -> bytes: ...
    def reset(self) -> None: ...
    def push(self, tdata: bytes, last: bool, id: int) -> None: ...
    def is_waiting(self) -> bool: ...
    def check(self, tdata: bytes, user: int, last: bool, id: int) -> str | None: ...

def directed_frames(
    core: Core, count: int, seed: int
) -> list[tuple[int, NDArray[np.int8]]]: ...
def simulate(
    core: Core, ebn0: list[float], crossover: list[float], options: dict[str, Any]
) -> str: ...
def predict(
    core: Core, ebn0: list[float], crossover: list[float], amplitude: float | None
) -> str: ...
def plan(
    core: Core,
    fer: float,
    gain: float | None,
    ebn0: float | None,
    max_clocks: float | None,
    amplitude: float | None,
) -> tuple[str, str | None]: ...
def generate(
    core: Core, folder: str | PathLike[str], force: bool
) -> tuple[str, str | None]: ...
def presets() -> str: ...
def run_command(arguments: list[str]) -> int: ...
