"""What the caller asked of "auto", and the limits that follow from it."""

from dataclasses import dataclass

from spright.engine.games import CORNERS
from spright.words import counted

DEFAULT_CAP = 1 << 22
"""Without a budget. Pure noise runs this far, which takes seconds and half a gigabyte."""
MOST_SAMPLES = 1 << 24
"""Whatever the budget: beyond this the bins and the record of points need gigabytes."""
_CAP_PER_TERM_AND_BIT = 8  # about four times what a design costs, so the cap never ends a sound run
_SCANNED_BITS = 16  # a dense transform of this size takes no longer than decoding the bins
SCANNED_BITS_IF_COSTLY = 20  # 10 ms a round, worth paying once the caller counts samples


@dataclass(frozen=True)
class Request:
    """The arguments of `spright.transform`, checked, and some for the package's own use."""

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
    max_degree: int | None = None
    target_r2: float | None = None
    peeling_only: bool = False
    """Every term comes from peeling, and every answer is believed. Lessons replay such runs."""
    drawn: bool = False
    """A page draws this run, and a link must bring back the same one."""
    provisional: bool = False
    """A later test will confirm the answer, so a short one does for now."""
    reserved: int = 0
    """Samples that growth must leave for a later test."""
    for_corners: int = 0
    """And for the points of all zeros and all ones."""

    @property
    def allowed(self) -> int:
        """The most distinct samples that will be read."""
        default = max(DEFAULT_CAP, _CAP_PER_TERM_AND_BIT * (self.sparsity or 0) * self.n)
        return min(self.budget or default, MOST_SAMPLES)

    @property
    def cap(self) -> int:
        """The most that designs and their tests may read."""
        return self.allowed - self.reserved - self.for_corners

    @property
    def is_bare(self) -> bool:
        """Whether to read only designs and their tests, so that the trace tells the whole run."""
        return self.drawn or self.peeling_only

    @property
    def spared(self) -> int:
        """Held-out points whose place the corners take."""
        return 0 if self.is_bare else len(CORNERS)

    @property
    def pins_design(self) -> bool:
        return bool(self.b or self.groups or self.regime != "random")

    @property
    def scans(self) -> bool:
        """Whether bins are few enough bits wide to score every member, which saves samples."""
        costly = self.budget or self.max_degree
        return self.n <= (SCANNED_BITS_IF_COSTLY if costly else _SCANNED_BITS)

    @property
    def limit(self) -> str:
        """What is allowed, as a sentence names it."""
        kind = "budget" if self.allowed == self.budget else "cap" if self.budget else "default cap"
        return f"the {kind} of {counted(self.allowed, 'sample')}"
