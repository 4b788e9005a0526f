"""Soft-decision decoding of binary BCH codes, bit for bit as chasegen's Verilog does it.

>>> import chasegen, numpy as np
>>> codec = chasegen.Codec(n=63, t=3)
>>> llrs = np.where(codec.encode(np.ones(45)), -20, 20)
>>> llrs[[3, 14, 15, 40]] = 1  # wrong, but weak
>>> result = codec.decode(llrs)
>>> chasegen.Status(result.status).name, int(result.flips), bool(result.bits.all())
('SOFT', 4, True)

`chasegen.cocotb` has a scoreboard for cocotb benches.
"""

from ._codec import Codec, presets
from ._native import VERSION as __version__
from ._results import Decoded, DecodedBytes, DoubtWarning, Status

__all__ = [
    "Codec",
    "Decoded",
    "DecodedBytes",
    "DoubtWarning",
    "Status",
    "__version__",
    "presets",
]
