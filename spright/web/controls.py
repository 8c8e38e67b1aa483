"""Controls as the browser draws them: a view's own parameters, and the shared settings."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from spright.runs import fitting, spectrum_text
from spright.runs import settings as limits
from spright.runs.links import written
from spright.stage.parameters import Choice, Flag, Number, Parameter, resolved
from spright.stage.view import Scene

_FINER = "Finer settings"
_SAME_BIN = {"group", "bin", "at", "errors"}
"""Another decoder reads the same bins, and is chosen in order to compare it on the one on show."""


@dataclass(frozen=True)
class Control:
    """See `ControlData` in assets/course/types.d.ts."""

    name: str
    label: str
    help: str
    form: Literal["number", "slider", "choice", "tabs", "flag", "text"] = "number"
    menu: str = ""
    options: Sequence[tuple[str, str]] = ()
    span: tuple[float, float] = (0, 0)
    whole: bool = True
    auto: bool = False
    resets: Sequence[str] = ()
    step: Literal["start", "same", "moment"] = "start"


def _choice(name: str, label: str, help: str, titles: Mapping[str, str], menu: str = "") -> Control:
    return Control(name, label, help, "choice", menu, tuple(titles.items()))


def _optional(name: str, label: str, span: tuple[float, float], whole: bool = True) -> Control:
    about = "Left empty, the method chooses. Auto always chooses its own offsets and threshold."
    return Control(name, label, about, menu=_FINER, span=span, whole=whole, auto=True)


_SETTINGS = (
    Control(
        "n",
        "n: bits",
        f"The signal has N = 2ⁿ values. The search stops at n = {fitting.MAX_SEARCH_BITS}.",
        span=limits.N_RANGE,
    ),
    Control(
        "K",
        "K: coefficients",
        "How many are not zero. Another K draws them at random.",
        span=limits.K_RANGE,
        resets=("spectrum",),
    ),
    Control("snr", "SNR", "Signal power over noise variance. At 0 dB they are equal.", "slider"),
    _choice("regime", "Regime", "How each group decides the bin of an index.", limits.REGIME_NAMES),
    _choice("method", "Detector", "How a bin with one coefficient is read.", limits.METHOD_NAMES),
    Control(
        "seed", "Seed", "Each seed is another signal, noise and design.", span=limits.SEED_RANGE
    ),
    _optional("b", "b: a group has 2ᵇ bins", limits.B_RANGE),
    _optional("C", "C: groups", limits.GROUPS_RANGE),
    _optional("offsets", "Random offsets per group", limits.OFFSETS_RANGE),
    _optional("gamma", "γ: the threshold's margin", limits.GAMMA_RANGE, whole=False),
    _choice(
        "noise",
        "Noise",
        "What a second read of a point returns.",
        {"stored": "Stored", "fresh": "Fresh at each read"},
        _FINER,
    ),
    _choice(
        "decoder",
        "SO's decoder",
        "How the code repairs signs.",
        {"bit_flipping": "Bit flipping", "belief_propagation": "Belief propagation"},
        _FINER,
    ),
    Control(
        "snap",
        "Snap values",
        "Tell the decoder the size that all coefficients share, if they do.",
        "flag",
        _FINER,
    ),
    Control(
        "spectrum",
        "Spectrum",
        f"One coefficient a line, up to {spectrum_text.MAX_TERMS}: the index in binary, a colon, "
        "the value",
        "text",
        "Edit the spectrum",
    ),
)


def _snr_levels(snr: float | None) -> list[tuple[str, str]]:
    """Finest where runs break, and with whatever level a link gave."""
    low, high = limits.SNR_RANGE
    levels = sorted({*range(low, 21), *range(25, high + 1, 5), snr or 0})
    return [*((written(level), f"{level:g} dB") for level in levels), ("none", "no noise")]


def shared_controls(scene: Scene) -> list[Control]:
    of_run = [one.name for one in scene.view.parameters if one.of_run]

    def fitted(control: Control) -> Control:
        stale = [name for name in of_run if control.name != "decoder" or name not in _SAME_BIN]
        options = _snr_levels(scene.settings.snr) if control.name == "snr" else control.options
        return replace(control, resets=(*control.resets, *stale), options=options)

    return [fitted(control) for control in _SETTINGS if control.name in scene.view.uses]


def own_controls(scene: Scene) -> list[Control]:
    return [_control(scene, one) for one in scene.view.parameters if one.label]


def _control(scene: Scene, one: Parameter) -> Control:
    control = Control(
        one.name,
        one.label,
        one.meaning,
        "flag" if isinstance(one, Flag) else "text",
        one.menu,
        resets=one.resets,
        step="moment" if one.keeps_moment else "same" if one.cosmetic else "start",
    )
    if isinstance(one, Choice):
        options = tuple(resolved(one.options, scene).items())
        return replace(control, form="tabs" if one.tabs else "choice", options=options)
    if isinstance(one, Number):
        span = resolved(one.span, scene)
        return replace(control, form="number", span=span, whole=one.whole, auto=one.default is None)
    return control
