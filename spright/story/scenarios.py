"""Ready-made runs. Each is only settings; tests check that it shows what its title says."""

from dataclasses import dataclass, field

from spright.story.links import address
from spright.story.settings import PAPER_EXAMPLE, Settings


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
}
