"""A video's words: captions as WebVTT and as a track, and its title and chapters for ffmpeg."""

import html
import re
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from spright.export.ffmpeg import run_ffmpeg
from spright.export.job import Job, Shot, spans


def webvtt(shots: list[Shot]) -> bytes:
    """One cue for each step that has a caption."""
    cues = [
        f"{_clock(start)} --> {_clock(end)}\n{_cue_text(shot.text)}"
        for start, end, shot in spans(shots)
        if shot.text.strip()
    ]
    return ("\n\n".join(["WEBVTT", *cues]) + "\n").encode()


def write_subtitle_track(shots: list[Shot], path: Path) -> None:
    """An MP4 file with the captions alone, exactly as typed.

    ffmpeg passes subtitles through a format of styles, which mangles braces, backslashes and
    empty lines. So it lays out stand-ins of the right lengths, and the words then take their place.
    """
    said = [shot for shot in shots if shot.text.strip()]
    stand_ins = {shot: b"x" * len(shot.text.encode()) for shot in said}
    cues = [replace(shot, text=stand_ins.get(shot, b"").decode()) for shot in shots]
    path.with_suffix(".vtt").write_bytes(webvtt(cues))
    run_ffmpeg(f"-nostdin -i {path.stem}.vtt -c:s mov_text {path.name}", [], path.parent)
    track = bytearray(path.read_bytes())
    end = track.index(b"mdat")
    for shot in said:
        size = len(stand_ins[shot])
        start = track.index(size.to_bytes(2) + stand_ins[shot], end) + 2
        track[start : (end := start + size)] = shot.text.encode()
    path.write_bytes(track)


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
