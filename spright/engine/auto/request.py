"""What the caller asked of "auto", and the limits that follow from it."""

from dataclasses import dataclass

from spright.words import counted

DEFAULT_CAP = 1 << 22
MOST_SAMPLES = 1 << 24
"""Whatever the budget: beyond this the bins and the record of points need gigabytes."""
_SCANNED_BITS = 16
_SCANNED_BITS_ON_A_BUDGET = 20


@dataclass(frozen=True)
class Request:
    n: int
    sparsity: int | None = None
    noise_sd: float | None = None
    amplitude: float | None = None
    budget: int | None = None
    regime: str = "random"
    b: int | None = None
    groups: int | None = None
    norm: str = "ortho"
    seed: int | None = None

    @property
    def cap(self) -> int:
        """The most distinct samples that will be read."""
        default = max(DEFAULT_CAP, 8 * (self.sparsity or 0) * self.n)
        return min(self.budget or default, MOST_SAMPLES)

    @property
    def scans(self) -> bool:
        """Whether bins are few enough bits wide to score every member, which saves samples."""
        return self.n <= (_SCANNED_BITS_ON_A_BUDGET if self.budget else _SCANNED_BITS)

    @property
    def limit(self) -> str:
        """The cap, as a sentence names it."""
        kind = "budget" if self.cap == self.budget else "cap" if self.budget else "default cap"
        return f"the {kind} of {counted(self.cap, 'sample')}"
