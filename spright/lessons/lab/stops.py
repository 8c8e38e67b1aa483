"""Where the lab's sliders stop, and the runs of the static site, which can make no others."""

from functools import cache
from itertools import product

from spright.runs.diagnosis import cure
from spright.runs.fitting import obstacle
from spright.runs.links import Params, to_params
from spright.runs.run import run
from spright.runs.settings import B_RANGE, K_RANGE, N_RANGE, SNR_RANGE, Settings
from spright.stage.chart import Json

_MANY = (56, 64, 80, 100, 128, 160, 200, 256, 320, 400, 500, 700, 1024, 1400, K_RANGE[1])
_LADDERS = {
    "snr": (*range(SNR_RANGE[0], 21), 25, 30, SNR_RANGE[1], "none"),
    "K": (*range(K_RANGE[0], 21), *range(22, 50, 2), *_MANY),
    "n": (*range(N_RANGE[0], 25), 28, 32, 40, 48, 64, 96, N_RANGE[1]),
    "b": range(B_RANGE[0], B_RANGE[1] + 1),
}

_NAMES = ("n", "K", "snr", "regime", "method")
_SIZES = {
    "random": ((12, 8), (12, 16), (12, 40), (18, 8), (18, 16), (18, 40), (18, 200)),
    "very_sparse": ((12, 8), (12, 16), (18, 16), (18, 40)),
}
_SNRS = {
    "so": (-2, 2, 3, 4, 5, 6, 10, 20),
    "nso": (-6, -4, -2, 2, 4, 6, 10),
    "noiseless": (10, 20, None),
}
"""Closest where each detector breaks."""


@cache
def grid() -> list[Settings]:
    runs = [
        Settings(n, sparsity, snr, regime, method)
        for regime, method in product(_SIZES, _SNRS)
        for (n, sparsity), snr in product(_SIZES[regime], _SNRS[method])
    ]
    return [settings for settings in runs if not obstacle(settings)]


@cache
def stops_json() -> Json:
    """See `LabData` in assets/lab/types.d.ts."""
    rows = [[params[name] for name in _NAMES] for params in map(to_params, grid())]
    return {
        "ladders": {name: list(map(str, stops)) for name, stops in _LADDERS.items()},
        "grid": {"names": _NAMES, "rows": rows, "usual": to_params(Settings())},
    }


def published() -> list[Params]:
    """The grid, and the cure of each run on it that fails."""
    failing = (settings for settings in grid() if not run(settings).succeeded)
    cured = [found[1] for found in map(cure, failing) if found]
    return [to_params(settings) for settings in dict.fromkeys([*grid(), *cured])]
