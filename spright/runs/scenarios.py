"""Ready-made runs. Each is only settings; tests check that it shows what its title says."""

from dataclasses import dataclass, field

from spright.runs.links import address
from spright.runs.settings import PAPER_EXAMPLE, Settings


@dataclass(frozen=True)
class Scenario:
    title: str
    settings: Settings
    page: str = "peeling"
    extra: dict[str, object] = field(default_factory=dict)

    @property
    def address(self) -> str:
        return address(self.page, self.settings, **self.extra)


SCENARIOS = {
    "paper": Scenario("The paper's example", PAPER_EXAMPLE),
    "cascade": Scenario("A long cascade", Settings(n=12, sparsity=15, b=3, snr=15, seed=273)),
    "stopping_set": Scenario("A stopping set", Settings(n=12, sparsity=12, b=3, snr=15, seed=56)),
    "too_few_bins": Scenario(
        "Too few bins", Settings(n=14, sparsity=48, b=4, snr=15, seed=8), extra={"by": "round"}
    ),
    "votes": Scenario(
        "Votes that outvote noise", Settings(method="nso", snr=0, seed=1), "bin_detection"
    ),
    "ldpc": Scenario("LDPC repairs flipped signs", Settings(n=14, snr=4, seed=3), "ldpc"),
    "false_single": Scenario(
        "A false single-ton",
        Settings(n=6, snr=None, method="noiseless", random_offsets=0, seed=1308),
        extra={"truth": True},
    ),
    "huge": Scenario("n = 64: beyond any dense transform", Settings(n=64, sparsity=40, seed=1)),
}
