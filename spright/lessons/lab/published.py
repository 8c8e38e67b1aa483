"""The runs that the static site holds, since it has no server to make others."""

from functools import cache
from itertools import product

from spright.runs.diagnosis import cure
from spright.runs.fitting import obstacle
from spright.runs.links import Params, to_params
from spright.runs.run import run
from spright.runs.settings import Settings
from spright.stage.chart import Json

_NAMES = ("n", "K", "snr", "regime", "method")
_SIZES = {
    "random": ((12, 8), (12, 16), (12, 40), (18, 8), (18, 16), (18, 40), (18, 200)),
    "very_sparse": ((12, 8), (12, 16), (18, 16), (18, 40)),
}
_SNRS = {"so": (-2, 2, 4, 6, 10, 20), "nso": (-6, -4, -2, 2, 4, 6, 10), "noiseless": (10, 20, None)}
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
def grid_json() -> Json:
    """For assets/lab/published.js."""
    rows = [[params[name] for name in _NAMES] for params in map(to_params, grid())]
    return {"names": _NAMES, "rows": rows, "usual": to_params(Settings())}


def published() -> list[Params]:
    """The grid, and the cure of each run on it that fails."""
    failing = (settings for settings in grid() if not run(settings).succeeded)
    cured = [found[1] for found in map(cure, failing) if found]
    return [to_params(settings) for settings in dict.fromkeys([*grid(), *cured])]
