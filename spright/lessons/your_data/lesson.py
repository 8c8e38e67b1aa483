"""The lesson and its view. An upload needs a server, and is the page's own."""

from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from spright.lessons.your_data.board import table_board
from spright.runs.links import Reader
from spright.runs.work import Shared
from spright.stage.parameters import Choice
from spright.stage.storyboard import Storyboard
from spright.stage.view import Lesson, Scene, View
from spright.tables.examples import EXAMPLES
from spright.tables.layout import read_table
from spright.tables.study import Study, study
from spright.tables.table import Table

UPLOAD = "upload"
NO_UPLOAD = "A link never carries an upload, so this is an example. Upload the file again."
FIRST_EXAMPLE = next(iter(EXAMPLES))
DRAWS = 4
"""Seeds that differ by this read the same rows of an example, so a class shares a few studies."""


@cache
def _table(name: str) -> Table:
    return read_table(EXAMPLES[name].csv())


def _study(name: str, draw: int) -> Study:
    return study(_table(name), draw)


_shared_study = Shared(_study, DRAWS * len(EXAMPLES))


def example_study(name: str, seed: int) -> Study:
    return _shared_study(name, seed % DRAWS)


def titles(with_upload: bool) -> dict[str, str]:
    examples = {name: example.title for name, example in EXAMPLES.items()}
    return examples | ({UPLOAD: "Your file"} if with_upload else {})


@dataclass(frozen=True)
class _TableChoice(Choice):
    """A link may name an upload, but one is offered only then."""

    def read(self, reader: Reader, scene: Scene) -> str:
        return reader.choice(self.name, FIRST_EXAMPLE, titles(with_upload=True))

    @property
    def allowed(self) -> str:
        first, *others = (f"`{name}`" for name in titles(with_upload=True))
        return ", ".join([f"{first} (default)", *others])


def _board(scene: Scene) -> Storyboard:
    name = FIRST_EXAMPLE if scene["table"] == UPLOAD else scene["table"]
    board = table_board(example_study(name, scene.settings.seed), EXAMPLES[name].about)
    return replace(board, notice=NO_UPLOAD) if scene["table"] == UPLOAD else board


TERMS = View(
    "terms",
    "The terms of a table",
    _board,
    presets={"A table that is not sparse": "table=aes"},
    parameters=[
        _TableChoice(
            "table",
            "the table; an upload never travels in a link",
            lambda scene: titles(with_upload=scene.values.get("table") == UPLOAD),
            label="Table",
            tabs=True,
        )
    ],
    uses={"seed"},
)
LESSON = Lesson(
    "your_data",
    "Your data",
    "Is your own table sparse?",
    [TERMS],
    prose=Path(__file__).with_name("content.md"),
)
