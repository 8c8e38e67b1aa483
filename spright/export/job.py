"""What the camera is asked to make. It lies in a folder that the two processes share."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

FRAME_RATES = {"mp4": 30, "gif": 20}
"""Multiples of 10, so that a step is whole frames. A GIF's frames last whole hundredths."""
PAGE = "page.html"
TALLY = "tally"
"""The camera adds a byte to this file for each step."""
ENCODED = "encoded.txt"
"""Where ffmpeg reports its progress."""
_JOB = "job.json"


@dataclass(frozen=True)
class Shot:
    """One step of a recording."""

    part: int
    step: int
    """Its position in the part's recorded range."""
    tenths: int
    """How long it lasts. Pictures, sound and subtitles all count in these, so none can drift."""
    title: str
    text: str
    alt: str
    voice: str
    """The name of an MP3 file in the folder, or ""."""
    notes: str = ""
    """For the speaker, beside the caption: an act's answer, and the speaker notes."""


@dataclass(frozen=True)
class Job:
    kind: str
    title: str
    shots: list[Shot]
    browser: str

    @property
    def result(self) -> str:
        return f"result.{self.kind}"

    def save(self, folder: Path) -> None:
        (folder / _JOB).write_text(json.dumps(asdict(self)), encoding="utf-8")

    @classmethod
    def load(cls, folder: Path) -> "Job":
        fields = json.loads((folder / _JOB).read_text(encoding="utf-8"))
        return cls(**fields | {"shots": [Shot(**shot) for shot in fields["shots"]]})


def spans(shots: list[Shot]) -> list[tuple[int, int, Shot]]:
    """Each shot with its start and end, in tenths of a second."""
    timed, now = [], 0
    for shot in shots:
        timed.append((now, now := now + shot.tenths, shot))
    return timed
