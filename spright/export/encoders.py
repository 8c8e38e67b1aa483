"""Frames in, GIF or MP4 out, through the ffmpeg that imageio-ffmpeg ships."""

import subprocess
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

import imageio_ffmpeg

FRAME_RATE = 10
"""Nothing moves within a step, and a step lasts a whole number of tenths of a second."""


def write_gif(pictures: Iterable[bytes], seconds: float, path: Path) -> None:
    """One palette for all frames: colours hold still, and only what changed is stored."""
    frames, palette = list(pictures), path.with_name("palette.png")
    _ffmpeg(frames, seconds, "-vf palettegen=max_colors=128 -update 1", palette)
    options = f"-i {palette.name} -lavfi paletteuse=dither=none -final_delay {round(100 * seconds)}"
    _ffmpeg(frames, seconds, options, path)


def write_mp4(pictures: Iterable[bytes], seconds: float, path: Path) -> None:
    """H.264 in the profile, pixel format and colour space that slide software expects."""
    options = (
        "-vf scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,"
        f"setparams=color_primaries=bt709:color_trc=bt709,fps={FRAME_RATE} "
        "-c:v libx264 -profile:v high -level 4.0 -preset veryfast -tune stillimage -crf 20 "
        "-threads 2 -movflags +faststart"
    )
    _ffmpeg(pictures, seconds, options, path)


def _ffmpeg(pictures: Iterable[bytes], seconds: float, options: str, path: Path) -> None:
    """Pipe PNG files to ffmpeg, each to be shown for `seconds`."""
    source = f"-f image2pipe -c:v png -framerate {FRAME_RATE}/{round(seconds * FRAME_RATE)} -i -"
    arguments = f"-loglevel error {source} {options} {path.name}".split()
    ffmpeg = subprocess.Popen(
        [imageio_ffmpeg.get_ffmpeg_exe(), *arguments],
        stdin=subprocess.PIPE, stderr=subprocess.PIPE, cwd=path.parent,
    )  # fmt: skip
    assert ffmpeg.stdin is not None
    with suppress(BrokenPipeError):  # its own words say more
        for picture in pictures:
            ffmpeg.stdin.write(picture)
    complaint = ffmpeg.communicate()[1].decode(errors="replace")
    if ffmpeg.returncode:
        raise RuntimeError(f"ffmpeg failed: {complaint}")
