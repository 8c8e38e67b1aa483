"""The shared controls, in the sidebar of every page."""

from typing import Any

import streamlit as st

from spright.figures.labels import power_of_two
from spright.story import fitting, links
from spright.story import settings as limits
from spright.story.scenarios import SCENARIOS
from spright.story.settings import Settings
from spright.ui import state
from spright.ui.visit import bound
from spright.words import counted

_NOISE_NAMES = {"stored": "Stored (same point, same noise)", "fresh": "Fresh at each query"}
_DECODER_NAMES = {"bit_flipping": "Bit flipping", "belief_propagation": "Belief propagation"}


def _setting(name: str, value: object) -> dict[str, Any]:
    return bound(name, value, lambda new: state.update(**{name: "auto" if new is None else new}))


def _menu(label: str, name: str, value: str, options: dict[str, str], help: str) -> None:
    st.selectbox(
        label, list(options), format_func=options.__getitem__, help=help, **_setting(name, value)
    )


def sidebar(settings: Settings, only: tuple[str, ...]) -> None:
    controls = {"size": _size, "snr": _snr, "method": _method, "seed": _seed, "more": _more}
    with st.sidebar:
        for name in only or controls:
            controls[name](settings)
        if only:
            st.caption("This page has signals of its own. Your other settings wait in the lessons.")


def _method(settings: Settings) -> None:
    _menu(
        "Regime", "regime", settings.regime, limits.REGIME_NAMES,
        "How each group decides the bin of an index. The Regimes page compares them.",
    )  # fmt: skip
    _menu(
        "Detector", "method", settings.method, limits.METHOD_NAMES,
        "How a bin is recognised as holding one coefficient. SO is the paper's "
        "sample-optimal method, and NSO its near-sample-optimal one.",
    )  # fmt: skip


def _seed(settings: Settings) -> None:
    st.number_input(
        "Seed", *limits.SEED_RANGE, help="Each seed is another signal, noise and design.",
        **_setting("seed", settings.seed),
    )  # fmt: skip


def _more(settings: Settings) -> None:
    _scenarios()
    finer = st.expander("Finer controls", key="finer", on_change="rerun")
    if finer.open:
        with finer:
            _finer(settings)


def _size(settings: Settings) -> None:
    st.number_input(
        f"n: bits (N = {power_of_two(settings.n)})", *limits.N_RANGE,
        help=f"The signal has N = 2ⁿ values. From {limits.N_RANGE[0]} to {limits.N_RANGE[1]}; "
        f"the near-linear detector stops at {fitting.MAX_SEARCH_BITS}.",
        **_setting("n", settings.n),
    )  # fmt: skip
    if settings.spectrum:
        st.caption(f"A given spectrum of K = {counted(settings.sparsity, 'coefficient')}.")
        st.button("Use a random spectrum", on_click=lambda: state.update(spectrum="random"))
    else:
        st.number_input(
            "K: non-zero coefficients", *limits.K_RANGE,
            help=f"Up to {limits.K_RANGE[1]:,}, and at most {fitting.MAX_OBSERVATIONS:,} "
            "observations (groups × bins × offsets). Above 64 the graph becomes a grid of bins.",
            **_setting("K", settings.sparsity),
        )  # fmt: skip


def _snr(settings: Settings) -> None:
    snr = "none" if settings.snr is None else links.written(settings.snr)
    steps = {*range(limits.SNR_RANGE[0], 21), *range(25, limits.SNR_RANGE[1] + 1, 5)}
    levels = [links.written(level) for level in sorted({*steps, settings.snr or 0})]
    st.select_slider(
        "SNR: signal-to-noise ratio", [*levels, "none"],
        format_func=lambda level: "no noise" if level == "none" else f"{level} dB",
        help="Signal power over noise variance. At 0 dB they are equal; 10 dB is ten to one.",
        **_setting("snr", snr),
    )  # fmt: skip


def _scenarios() -> None:
    def open_scenario(name: str | None) -> None:
        if name:
            state.go(*links.split_address(SCENARIOS[name].address))

    st.selectbox(
        "Scenario", list(SCENARIOS), format_func=lambda name: SCENARIOS[name].title,
        placeholder="A ready-made run", **bound("scenario", None, open_scenario), index=None,
    )  # fmt: skip


def _finer(settings: Settings) -> None:
    if settings.method == "auto":
        st.caption(
            "Auto chooses its own offsets and threshold, and with random hashes its bins too."
        )

    def optional(label: str, name: str, value: float | None, span: tuple[Any, Any]) -> None:
        options: dict[str, Any] = {
            "value": None,
            "placeholder": "automatic",
            "disabled": settings.method == "auto",
        }
        st.number_input(label, span[0], span[1], **_setting(name, value) | options)

    optional("b: each group has 2ᵇ bins", "b", settings.b, limits.B_RANGE)
    optional("C: groups", "C", settings.groups, limits.GROUPS_RANGE)
    optional("Random offsets per group", "offsets", settings.random_offsets, limits.OFFSETS_RANGE)
    optional("γ: the threshold's margin", "gamma", settings.gamma, limits.GAMMA_RANGE)
    _menu("Noise", "noise", settings.noise, _NOISE_NAMES, "What a second read of a point returns.")
    _menu("SO's decoder", "decoder", settings.decoder, _DECODER_NAMES, "See the LDPC page.")
    st.toggle(
        "Snap values", help="Tell the decoder the size that all coefficients share, if they do.",
        **_setting("snap", settings.snap),
    )  # fmt: skip
