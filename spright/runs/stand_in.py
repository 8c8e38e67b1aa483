"""A smaller signal, for views that draw every bit and every coefficient of a bin."""

from dataclasses import replace

from spright.runs.settings import Settings

SIGNAL_SETTINGS = frozenset({"n", "K", "spectrum", "seed", "regime", "b", "C"})
"""The settings that decide which coefficients share a bin."""
DESIGN_SETTINGS = SIGNAL_SETTINGS | {"method", "snr", "noise"}
"""The same under any detector, since Auto chooses its own bins from the noisy samples."""
_MOST_COEFFICIENTS = 64
_MOST_BIN_BITS = 6


def with_fewer(settings: Settings, n: int, sparsity: int) -> Settings:
    """A random signal of this size, with about as many bins for each coefficient as before."""
    halvings = (settings.sparsity // sparsity).bit_length() - 1
    b = max(1, min(settings.bin_bits - halvings, _MOST_BIN_BITS, n - 1))
    return replace(settings, n=n, sparsity=sparsity, b=b, regime="random", groups=None, spectrum=())


def small_enough(settings: Settings, most_bits: int) -> Settings:
    if (
        settings.n <= most_bits
        and settings.sparsity <= _MOST_COEFFICIENTS
        and settings.bin_bits <= _MOST_BIN_BITS
    ):
        return settings
    return with_fewer(
        settings, min(settings.n, most_bits), min(settings.sparsity, _MOST_COEFFICIENTS)
    )


def stand_in_notice(
    shown: Settings, asked: Settings, why: str = "is too large to draw here"
) -> str:
    if shown == asked:
        return ""
    size = f"n = {shown.n}, K = {shown.sparsity} and {1 << shown.bin_bits} bins"
    return f"Your signal {why}, so this is a random one with {size}."
