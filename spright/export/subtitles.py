"""Captions as WebVTT."""

import html
from collections.abc import Sequence


def webvtt(captions: Sequence[str], seconds: float) -> bytes:
    """One cue for each step that has a caption."""
    cues = [
        f"{_clock(step * seconds)} --> {_clock((step + 1) * seconds)}\n{_cue_text(caption)}"
        for step, caption in enumerate(captions)
        if caption.strip()
    ]
    return ("\n\n".join(["WEBVTT", *cues]) + "\n").encode()


def _clock(seconds: float) -> str:
    minutes, milliseconds = divmod(round(1000 * seconds), 60_000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"


def _cue_text(caption: str) -> str:
    """An empty line would end the cue. Escaping ">" also disarms "-->"."""
    lines = html.escape(caption, quote=False).split("\n")
    return "\n".join(line if line.strip() else "&nbsp;" for line in lines)
