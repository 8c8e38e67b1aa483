"""Computed tables for a visitor who has none, as the CSV files that they could have uploaded."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.streams import Stream

_MAGNETS = 12


def magnet_ring() -> bytes:
    """An Ising ring's energy: neighbours are coupled, three feel a field, and noise is added."""
    stream = Stream(0, "magnet ring")
    spins = 1 - 2 * gf2.from_numbers(np.arange(1 << _MAGNETS), _MAGNETS).astype(np.int64)
    couplings = 3 * 0.78 ** stream.permutation(_MAGNETS) * (1 - 2 * stream.below(2, _MAGNETS))
    energy = -(spins * np.roll(spins, -1, axis=1)) @ couplings
    energy -= spins[:, ::4] @ (0.4 + stream.uniform(_MAGNETS // 4))
    energy += 0.5 * stream.normal(len(energy))
    header = [*(f"m{place + 1}" for place in range(_MAGNETS)), "energy"]
    rows = ([*row, f"{value:.4f}"] for row, value in zip(spins.tolist(), energy, strict=True))
    return _csv([header, *rows])


def aes_sbox() -> list[int]:
    """The inverse in GF(2^8) followed by an affine map (FIPS 197, section 5.1.1)."""
    powers = [1]
    for _ in range(254):  # 3 generates the field; times 3 is times 2, plus itself.
        doubled = powers[-1] << 1 ^ (0x11B if powers[-1] & 0x80 else 0)
        powers.append(doubled ^ powers[-1])
    inverse = {0: 0} | {power: powers[-exponent] for exponent, power in enumerate(powers)}

    def affine(byte: int) -> int:
        spread = byte ^ byte << 1 ^ byte << 2 ^ byte << 3 ^ byte << 4
        return (spread ^ spread >> 8 ^ 0x63) & 0xFF

    return [affine(inverse[byte]) for byte in range(256)]


def aes_bit() -> bytes:
    """The lowest output bit of the AES S-box, which is designed to have no strong term."""
    header = [*(f"in{place}" for place in range(8)), "output"]
    rows = ([*(x >> place & 1 for place in range(8)), y & 1] for x, y in enumerate(aes_sbox()))
    return _csv([header, *rows])


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    return "".join(",".join(map(str, row)) + "\n" for row in rows).encode("ascii")


@dataclass(frozen=True)
class Example:
    title: str
    about: str
    csv: Callable[[], bytes]


EXAMPLES = {
    "ring": Example(
        "Magnet ring",
        f"The energy of a ring of {_MAGNETS} magnets, each coupled to its two neighbours.",
        magnet_ring,
    ),
    "aes": Example(
        "AES S-box bit",
        "One output bit of the S-box in the AES cipher, for each setting of its 8 input bits.",
        aes_bit,
    ),
}
