"""Settings as the parameters of a link. Reading never fails: it repairs, and says what it did."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode, urlsplit

from spright.engine.checks import InputError
from spright.engine.ldpc_decoding import DECODERS
from spright.engine.signals import NOISE_MODELS
from spright.runs import settings as limits
from spright.runs import spectrum_text
from spright.runs.fitting import fit
from spright.runs.settings import Settings

Params = dict[str, str]
_NO_NUMBER = {"none": ("none", "inf", "off"), "auto": ("auto",)}


def written(value: object) -> str:
    if isinstance(value, bool):
        return str(int(value))
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


class Reader:
    """Typed reads of a link's parameters, collecting a notice for each repair."""

    def __init__(self, params: Mapping[str, str]) -> None:
        self.params = params
        self.notices: list[str] = []

    def _repair(self, name: str, need: str, used: object) -> None:
        given = self.params[name]
        shown = given if len(given) <= 24 else given[:24] + "…"
        self.notices.append(
            f"The link has {name} = “{shown}”, but it must be {need}. Using {used}."
        )

    def real(
        self, name: str, default: float, span: tuple[float, float], whole: bool = False
    ) -> float:
        if name not in self.params:
            return min(max(default, span[0]), span[1])
        try:
            value = float(self.params[name].replace("−", "-"))
        except ValueError:
            value = math.nan
        used = min(max(default if math.isnan(value) else value, span[0]), span[1])
        used = round(used) if whole else used
        if used != value:
            kind = "a whole number" if whole else "a number"
            self._repair(name, f"{kind} from {span[0]:,} to {span[1]:,}", written(used))
        return used

    def whole(self, name: str, default: int, span: tuple[int, int]) -> int:
        return int(self.real(name, default, span, whole=True))

    def unset(self, name: str, word: str = "auto") -> bool:
        return self.params.get(name, "").strip().lower() in _NO_NUMBER[word]

    def optional(self, name: str, span: tuple[float, float], whole: bool = False) -> float | None:
        """A number, or None for "auto"."""
        if name not in self.params or self.unset(name):
            return None
        try:
            if not math.isnan(float(self.params[name])):
                return self.real(name, span[0], span, whole)
        except ValueError:
            pass
        self._repair(name, "a number or auto", "auto")
        return None

    def optional_whole(self, name: str, span: tuple[int, int]) -> int | None:
        value = self.optional(name, span, whole=True)
        return None if value is None else int(value)

    def choice(self, name: str, default: str, choices: Collection[str]) -> str:
        value = self.params.get(name, default).strip().lower()
        if value in choices:
            return value
        self._repair(name, "one of " + ", ".join(choices), default)
        return default

    def flag(self, name: str, default: bool = False) -> bool:
        spelled = {"true": True, "false": False}.get(self.params.get(name, "").lower())
        return (
            self.choice(name, written(default), ("0", "1")) == "1" if spelled is None else spelled
        )


def to_params(settings: Settings) -> Params:
    """Every parameter spelled out, so that a changed default cannot alter the run."""

    def or_auto(value: float | None) -> object:
        return "auto" if value is None else value

    values = {
        "n": settings.n,
        "K": settings.sparsity,
        "snr": "none" if settings.snr is None else settings.snr,
        "regime": settings.regime,
        "method": settings.method,
        "seed": settings.seed,
        "b": or_auto(settings.b),
        "C": or_auto(settings.groups),
        "gamma": or_auto(settings.gamma),
        "offsets": or_auto(settings.random_offsets),
        "noise": settings.noise,
        "decoder": settings.decoder,
        "snap": settings.snap,
        "spectrum": spectrum_text.to_link(settings.spectrum) or "random",
    }
    return {name: written(value) for name, value in values.items()}


SHARED_NAMES = frozenset(to_params(Settings()))


def query(settings: Settings, **extra: object) -> str:
    """Settings and further parameters as a view's example."""
    return address("", settings, **extra).removeprefix("?")


def from_params(params: Mapping[str, str], changed: str = "") -> tuple[Settings, list[str]]:
    """Settings that can run, with a notice for each repair. `changed` is as in `fitting.fit`."""
    read, default = Reader(params), Settings()
    settings = Settings(
        n=read.whole("n", default.n, limits.N_RANGE),
        sparsity=read.whole("K", default.sparsity, limits.K_RANGE),
        snr=None
        if read.unset("snr", "none")
        else read.real("snr", default.snr or 0, limits.SNR_RANGE),
        regime=read.choice("regime", default.regime, limits.REGIME_NAMES),
        method=read.choice("method", default.method, limits.METHOD_NAMES),
        seed=read.whole("seed", default.seed, limits.SEED_RANGE),
        b=read.optional_whole("b", limits.B_RANGE),
        groups=read.optional_whole("C", limits.GROUPS_RANGE),
        gamma=read.optional("gamma", limits.GAMMA_RANGE),
        random_offsets=read.optional_whole("offsets", limits.OFFSETS_RANGE),
        noise=read.choice("noise", default.noise, NOISE_MODELS),
        decoder=read.choice("decoder", default.decoder, DECODERS),
        snap=read.flag("snap", default.snap),
    )
    if params.get("spectrum", "") not in ("", "random"):
        try:
            spectrum = spectrum_text.from_link(params["spectrum"])
            settings = replace(settings, spectrum=spectrum, sparsity=len(spectrum))
        except InputError as error:
            read.notices.append(f"The link's spectrum is replaced by a random one. {error}")
    settings, moved = fit(settings, changed)
    return settings, [*read.notices, *moved]


def address(page: str, settings: Settings, **extra: object) -> str:
    """A link relative to the app's root, such as "peeling?n=12&K=8&..."."""
    params = to_params(settings) | {name: written(value) for name, value in extra.items()}
    return join_address(page, params)


def join_address(page: str, params: Mapping[str, str]) -> str:
    return f"{page}?{urlencode(params, safe=':,')}"


def split_address(link: str) -> tuple[str, Params]:
    """The page ("" for Home) and the parameters of a whole or relative address."""
    try:
        parts = urlsplit(link.strip())
    except ValueError as error:
        raise InputError(f"This is not an address: {error}.") from None
    return parts.path.rstrip("/").rpartition("/")[2], dict(parse_qsl(parts.query))
