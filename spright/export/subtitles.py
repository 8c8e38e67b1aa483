"""A video's words: captions as WebVTT, and its title and chapters as ffmpeg's metadata."""

import html
import re
from itertools import groupby

from spright.export.job import Job, Shot, spans


def webvtt(shots: list[Shot]) -> bytes:
    """One cue for each step that has a caption."""
    cues = [
        f"{_clock(start)} --> {_clock(end)}\n{_cue_text(shot.text)}"
        for start, end, shot in spans(shots)
        if shot.text.strip()
    ]
    return ("\n\n".join(["WEBVTT", *cues]) + "\n").encode()


def _clock(tenths: int) -> str:
    minutes, tenths = divmod(tenths, 600)
    return f"{minutes // 60:02}:{minutes % 60:02}:{tenths / 10:06.3f}"


def _cue_text(caption: str) -> str:
    """An empty line would end the cue. Escaping ">" also disarms "-->"."""
    lines = html.escape(caption, quote=False).split("\n")
    return "\n".join(line if line.strip() else "&nbsp;" for line in lines)


def ffmetadata(job: Job) -> bytes:
    """The title, and a chapter for each part."""
    lines = [";FFMETADATA1", _title(job.title)]
    for _, part in groupby(spans(job.shots), lambda span: span[2].part):
        starts, ends, shots = zip(*part, strict=True)
        lines += ["[CHAPTER]", "TIMEBASE=1/10", f"START={starts[0]}", f"END={ends[-1]}"]
        lines.append(_title(shots[0].title))
    return ("\n".join(lines) + "\n").encode()


def _title(text: str) -> str:
    escaped = re.sub(r"[=;#\\]", r"\\\g<0>", " ".join(text.split()))
    # ffmpeg joins a line that ends in a backslash to the next, even if that one is escaped.
    return f"title={escaped} " if escaped.endswith("\\") else f"title={escaped}"
