"""The settings of a run. They fix it completely."""

from dataclasses import dataclass

from spright.engine import designs

N_RANGE = (4, 128)
K_RANGE = (1, 2048)
SNR_RANGE = (-10, 40)
SEED_RANGE = (0, 2**32 - 1)
B_RANGE = (1, 12)
GROUPS_RANGE = (1, 8)
GAMMA_RANGE = (0.0, 20.0)
OFFSETS_RANGE = (0, 512)

METHOD_NAMES = {
    "so": "SO (LDPC code)",
    "nso": "NSO (sign votes)",
    "near_linear": "Near-linear (search)",
    "noiseless": "Noiseless (ratio test)",
    "auto": "Auto (self-tuning)",
    "oracle": "Oracle (told the truth)",
}
REGIME_NAMES = {
    "random": "Random hashes",
    "by_delta": "Chosen by δ",
    "very_sparse": "Very sparse",
    "cyclic": "Cyclic",
    "common_prefix": "Common prefix",
    "six_groups": "Six groups",
    "eight_groups": "Eight groups",
    "eight_groups_dense": "Eight groups, dense",
}
Spectrum = tuple[tuple[int, float], ...]
Flips = tuple[tuple[int, int, int], ...]


@dataclass(frozen=True)
class Settings:
    n: int = 12
    sparsity: int = 8
    snr: float | None = 10
    """In decibels; None for no noise."""
    regime: str = "random"
    method: str = "so"
    seed: int = 54
    """This default peels in three rounds, where most seeds at this size need one or two."""
    b: int | None = None
    """None for ceil(log2 K). For the next three, None is the method's own choice."""
    groups: int | None = None
    gamma: float | None = None
    random_offsets: int | None = None
    noise: str = "stored"
    decoder: str = "bit_flipping"
    snap: bool = True
    """Snap values to +-rho, provided that all true magnitudes are equal."""
    spectrum: Spectrum = ()
    """(index, X[index]) pairs that replace the random spectrum."""
    flips: Flips = ()
    """(group, bin, offset), from 0, of the signs that one of the paper's detectors is to misread.
    Only the lab sets them, so they are none of a link's shared parameters."""

    @property
    def bin_bits(self) -> int:
        return self.b or designs.section7_bits(self.sparsity)

    @property
    def design_name(self) -> str:
        """The regime, with "by_delta" resolved."""
        by_delta = self.regime == "by_delta"
        return designs.regime_for(self.n, self.sparsity) if by_delta else self.regime

    @property
    def group_count(self) -> int:
        if self.design_name == "cyclic" and self.bin_bits < self.n:
            return self.groups or self.n // (self.n - self.bin_bits)
        return self.groups or designs.fixed_groups(self.design_name) or 3


PAPER_EXAMPLE = Settings(
    n=4,
    sparsity=4,
    snr=None,
    regime="very_sparse",
    method="noiseless",
    seed=1,
    groups=2,
    random_offsets=0,
    spectrum=((0b0100, 2.0), (0b0110, 4.0), (0b1010, 1.0), (0b1111, 1.0)),
)
