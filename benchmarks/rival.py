"""The peer, `sparse-transform`, behind the same call as ours, and a clock for time inside f."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats


class Watched:
    """A function that times itself and keeps the points that it was asked."""

    def __init__(self, function: Callable[[Bits], Floats]) -> None:
        self._function = function
        self._points = [np.empty((0, 0), dtype=np.uint64)]
        self.seconds = 0.0

    def __call__(self, bits: Bits) -> Floats:
        started = time.process_time()
        bits = np.asarray(bits, dtype=np.uint8)
        self._points.append(gf2.pack(bits))
        values = self._function(bits)
        self.seconds += time.process_time() - started
        return values

    def distinct(self) -> int:
        return len(np.unique(np.vstack(self._points[1:]), axis=0))


@dataclass(frozen=True)
class Setting:
    """What the peer needs from its user, beside the noise level. It always has three groups."""

    b: int
    repeats: int
    peeling: str = "multi-detect"
    regress: str | None = None
    max_degree: int | None = None
    """With it, offsets come from a BCH code, which the peer's hard decoder reads."""


@cache
def _bch_decoder(n: int, t: int) -> Any:
    """Built once, since that takes seconds and a user would keep it too."""
    queries = import_module("sparse_transform.qsft.utils.query")
    return queries.get_bch_decoder(n, t, dectype="hard")


def peer_transform(
    function: Watched, n: int, noise_sd: float, setting: Setting, seed: int
) -> dict[int, float]:
    """{index: a_k} by the peer's BCH or NSO detector, or its noiseless one for a single repeat."""
    transform = import_module("sparse_transform.qsft.qsft").transform
    signals = import_module("sparse_transform.qsft.signals.input_signal_subsampled")

    np.random.seed(seed)  # the peer draws from NumPy's global generator
    repeated = setting.repeats > 1
    shared: dict[str, Any] = {"b": setting.b, "num_subsample": 3, "num_repeat": setting.repeats}
    queries: dict[str, Any] = {
        "query_method": "complex",
        "subsampling_method": "qsft",
        "delays_method_source": "identity",
        "delays_method_channel": "nso" if repeated else "identity",
    }
    source, channel, decoder = "identity", "nso-soft" if repeated else "identity", None
    if setting.max_degree:
        source, channel = "coded", "identity"
        decoder = _bch_decoder(n, setting.max_degree)
        queries |= {"delays_method_source": "joint-coded", "delays_method_channel": channel}
        queries["t"] = setting.max_degree
    signal = signals.SubsampledSignal(func=function, n=n, q=2, query_args=queries | shared)
    found = transform(
        signal,
        source,
        channel,
        source_decoder=decoder,
        noise_sd=noise_sd,
        peeling_method=setting.peeling,
        regress=setting.regress,
        report=True,
        **shared,
    )["transform"]
    return {
        sum(int(bit) << i for i, bit in enumerate(index)): float(np.real(value))
        for index, value in found.items()
    }
