"""One graph, read twice: as coefficients in bins, and as erased bits in parity checks."""

from dataclasses import dataclass, replace

from spright.engine.streams import Stream
from spright.engine.trace import Bin, Peel
from spright.runs.run import Run, run
from spright.runs.settings import Settings

MOST_COEFFICIENTS, MOST_BINS = 10, 22
"""What fits one column of the picture at a size that can be read."""
_STAND_IN_SPARSITY = 6


@dataclass(frozen=True, eq=False)
class Twins:
    """The lists of states have one entry for the start, and one more for each peel."""

    run: Run
    members: dict[Bin, list[int]]
    """The indices in each bin that holds any."""
    sums: list[dict[Bin, float]]
    """Each bin's number at offset 0."""
    parities: list[dict[Bin, int]]
    """What each check's erased bits must add up to, mod 2."""
    filled: dict[int, int]
    """The bit in each coefficient's place, as the erasure decoder read it from a check."""

    @property
    def peels(self) -> list[Peel]:
        return self.run.trace.peels

    def left(self, place: Bin, state: int) -> list[int]:
        gone = {peel.index for peel in self.peels[:state]}
        return [index for index in self.members[place] if index not in gone]


def erased_bits(settings: Settings) -> list[int]:
    """The message that was lost: one bit for each coefficient, in the order of their indices."""
    return list(Stream(settings.seed, "erased bits").below(2, settings.sparsity).tolist())


def twins_of(settings: Settings) -> Twins:
    """Peeled by the oracle, which leaves only the graph. One too large to draw has a stand-in."""
    told = replace(settings, method="oracle", snr=None, gamma=None, random_offsets=None)
    if told.sparsity > MOST_COEFFICIENTS or len(run(told).timeline.residents) > MOST_BINS:
        told = Settings(told.n, _STAND_IN_SPARSITY, None, method="oracle", seed=told.seed, b=2)
    decoded = run(told)
    members, truth = dict(sorted(decoded.timeline.residents.items())), decoded.truth
    bits = dict(zip(sorted(truth), erased_bits(told), strict=True))
    sums = [{place: sum(truth[k] for k in held) for place, held in members.items()}]
    parities = [{place: sum(bits[k] for k in held) % 2 for place, held in members.items()}]
    filled = {}
    for peel in decoded.trace.peels:
        filled[peel.index] = bit = parities[-1][peel.source]
        places = list(enumerate(peel.bins))
        sums.append(sums[-1] | {place: sums[-1][place] - peel.value for place in places})
        parities.append(parities[-1] | {place: parities[-1][place] ^ bit for place in places})
    return Twins(decoded, members, sums, parities, filled)
