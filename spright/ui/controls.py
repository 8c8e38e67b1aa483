"""The shared controls, in the sidebar. A view shows only those that act on it."""

from collections.abc import Collection
from typing import Any

import streamlit as st

from spright.runs import fitting, links
from spright.runs import settings as limits
from spright.runs.labels import power_of_two
from spright.runs.settings import Settings
from spright.stage.view import Scene
from spright.ui import state
from spright.ui.visit import Visit, bound

_NOISE_NAMES = {"stored": "Stored (same point, same noise)", "fresh": "Fresh at each query"}
_DECODER_NAMES = {"bit_flipping": "Bit flipping", "belief_propagation": "Belief propagation"}
_FINER = frozenset({"b", "C", "offsets", "gamma", "noise", "decoder", "snap"})


def sidebar(visit: Visit) -> None:
    uses = visit.scene.view.uses if visit.has_scene else links.SHARED_NAMES
    controls = {
        "n": _bits,
        "K": _sparsity,
        "snr": _snr,
        "regime": _regime,
        "method": _method,
        "seed": _seed,
    }
    with st.sidebar:
        if visit.has_scene:
            _examples(visit.scene)
        for name, control in controls.items():
            if name in uses:
                control(visit.settings)
        if _FINER.intersection(uses):
            finer = st.expander("Finer controls", key="finer", on_change="rerun")
            if finer.open:
                with finer:
                    _finer(visit.settings, uses)


def _setting(name: str, value: object) -> dict[str, Any]:
    return bound(name, value, lambda new: state.update(**{name: "auto" if new is None else new}))


def _menu(label: str, name: str, value: str, options: dict[str, str], help: str) -> None:
    st.selectbox(
        label, list(options), format_func=options.__getitem__, help=help, **_setting(name, value)
    )


def _examples(scene: Scene) -> None:
    def reopen(preset: str | None = None) -> None:
        state.current().reopen(scene.lesson.example(scene.view, preset or "").params)

    if not scene.on_example:
        st.button(
            "Back to the example",
            icon=":material/undo:",
            help="Every page now follows your run. This returns each to its own example.",
            on_click=reopen,
            width="stretch",
        )
    elif scene.view.uses:
        st.caption("Example settings. Change one, and every page follows your run.")
    if not scene.view.uses:
        st.caption("This picture is the same for every run, so it has no settings.")
    if presets := list(scene.view.presets):
        st.selectbox(
            "Other examples",
            presets,
            index=None,
            placeholder="Other examples",
            label_visibility="collapsed",
            **bound("preset", None, reopen),
        )


def _bits(settings: Settings) -> None:
    st.number_input(
        f"n: bits (N = {power_of_two(settings.n)})",
        *limits.N_RANGE,
        help=f"The signal has N = 2ⁿ values. From {limits.N_RANGE[0]} to {limits.N_RANGE[1]}; "
        f"the near-linear detector stops at {fitting.MAX_SEARCH_BITS}.",
        **_setting("n", settings.n),
    )


def _sparsity(settings: Settings) -> None:
    given = " These are given ones; another K draws them at random." * bool(settings.spectrum)
    st.number_input(
        "K: non-zero coefficients",
        *limits.K_RANGE,
        help=f"Up to {limits.K_RANGE[1]:,}, and at most {fitting.MAX_OBSERVATIONS:,} "
        f"observations (groups × bins × offsets).{given}",
        **bound("K", settings.sparsity, lambda new: state.update(K=new, spectrum="random")),
    )


def _snr(settings: Settings) -> None:
    snr = "none" if settings.snr is None else links.written(settings.snr)
    steps = {*range(limits.SNR_RANGE[0], 21), *range(25, limits.SNR_RANGE[1] + 1, 5)}
    levels = [links.written(level) for level in sorted({*steps, settings.snr or 0})]
    st.select_slider(
        "SNR: signal-to-noise ratio",
        [*levels, "none"],
        format_func=lambda level: "no noise" if level == "none" else f"{level} dB",
        help="Signal power over noise variance. At 0 dB they are equal; 10 dB is ten to one.",
        **_setting("snr", snr),
    )


def _regime(settings: Settings) -> None:
    about = "How each group decides the bin of an index. The Regimes page compares them."
    _menu("Regime", "regime", settings.regime, limits.REGIME_NAMES, about)


def _method(settings: Settings) -> None:
    about = (
        "How a bin is recognised as holding one coefficient. SO is the paper's sample-optimal "
        "method, and NSO its near-sample-optimal one."
    )
    _menu("Detector", "method", settings.method, limits.METHOD_NAMES, about)


def _seed(settings: Settings) -> None:
    about = "Each seed is another signal, noise and design."
    st.number_input("Seed", *limits.SEED_RANGE, help=about, **_setting("seed", settings.seed))


def _finer(settings: Settings, uses: Collection[str]) -> None:
    tunes_itself = settings.method == "auto" and "method" in uses
    if tunes_itself:
        st.caption(
            "Auto chooses its own offsets and threshold, and with random hashes its bins too."
        )
    numbers: dict[str, tuple[str, float | None, tuple[Any, Any]]] = {
        "b": ("b: each group has 2ᵇ bins", settings.b, limits.B_RANGE),
        "C": ("C: groups", settings.groups, limits.GROUPS_RANGE),
        "offsets": ("Random offsets per group", settings.random_offsets, limits.OFFSETS_RANGE),
        "gamma": ("γ: the threshold's margin", settings.gamma, limits.GAMMA_RANGE),
    }
    blank: dict[str, Any] = {"value": None, "placeholder": "automatic", "disabled": tunes_itself}
    for name, (label, value, span) in numbers.items():
        if name in uses:
            st.number_input(label, span[0], span[1], **_setting(name, value) | blank)
    if "noise" in uses:
        about = "What a second read of a point returns."
        _menu("Noise", "noise", settings.noise, _NOISE_NAMES, about)
    if "decoder" in uses:
        _menu("SO's decoder", "decoder", settings.decoder, _DECODER_NAMES, "See the LDPC page.")
    if "snap" in uses:
        about = "Tell the decoder the size that all coefficients share, if they do."
        st.toggle("Snap values", help=about, **_setting("snap", settings.snap))
