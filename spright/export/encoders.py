"""Pictures in, GIF or MP4 out. Only those that differ come in; ffmpeg holds each until the next."""

import mmap
import struct
from collections.abc import Iterable, Iterator
from pathlib import Path

from spright.decks.voice import SAMPLE_RATE
from spright.export.ffmpeg import run_ffmpeg
from spright.export.job import ENCODED, FRAME_RATES, Job, Shot
from spright.export.subtitles import ffmetadata, write_subtitle_track

Timed = tuple[int, bytes]
"""The number of the frame at which a picture appears, and the picture as a PNG file."""

_PICTURES = "-f ivf -c:v png -threads 1 -analyzeduration 1 -probesize 32 -i -"
_PCM = f"-f s16le -ac 1 -ar {SAMPLE_RATE}"
_SAMPLE_BYTES = 2
_MP3_DELAY = 1105  # samples of silence that encoding and decoding put before a voice
# H.264 in the profile, pixel format and colour space that slide software expects. The pictures
# are converted before `fps` repeats them.
_H264 = (
    "-vf scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,"
    "setparams=color_primaries=bt709:color_trc=bt709,fps={rate},trim=end_frame={frames} "
    "-c:v libx264 -profile:v high -level 4.0 -threads 2 -force_key_frames chapters "
    # Nine frames in ten repeat the one before. Without look-ahead they take two thirds of the work.
    "-preset veryfast -qp 23 -g 300 -bf 0 -x264-params scenecut=0:weightp=0"
)


def _ivf(pictures: Iterable[Timed], rate: int) -> Iterator[bytes]:
    """IVF is the plainest container that gives each picture a time."""
    yield struct.pack("<4sHH4sHHIIQ", b"DKIF", 0, 32, b"MPNG", 0, 0, rate, 1, 0)
    for frame, picture in pictures:
        yield struct.pack("<IQ", len(picture), frame) + picture


def write_gif(pictures: Iterable[Timed], job: Job, folder: Path) -> None:
    """One palette for all frames: colours hold still, and only what changed is stored."""
    rate, last = FRAME_RATES["gif"], 0

    def noted() -> Iterator[Timed]:
        nonlocal last
        for timed in pictures:
            last = timed[0]
            yield timed

    with (folder / "pictures.ivf").open("wb") as spool:
        spooled = (chunk for chunk in _ivf(noted(), rate) if spool.write(chunk))
        palette = "-vf palettegen=max_colors=128 -update 1 palette.png"
        run_ffmpeg(f"{_PICTURES} {palette}", spooled, folder)
    rest = 10 * sum(shot.tenths for shot in job.shots) - 100 * last // rate
    run_ffmpeg(
        "-nostdin -c:v png -i pictures.ivf -i palette.png "
        "-lavfi paletteuse=dither=none:diff_mode=rectangle -fps_mode passthrough "
        f"-enc_time_base 1/100 -final_delay {rest} -progress {ENCODED} {job.result}",
        [],
        folder,
    )


def write_mp4(pictures: Iterable[Timed], job: Job, folder: Path) -> None:
    rate = FRAME_RATES["mp4"]
    frames = rate * sum(shot.tenths for shot in job.shots) // 10

    def closed() -> Iterator[Timed]:
        """A picture is held only until the next, so one more comes at the end."""
        for timed in pictures:
            yield timed
        yield frames, timed[1]

    (folder / "marks.txt").write_bytes(ffmetadata(job))
    inputs = [_PICTURES, "-f ffmetadata -i marks.txt"]
    tracks = ["-map_metadata 1 -map_chapters 1 -map 0:v", _H264.format(rate=rate, frames=frames)]
    if any(shot.voice for shot in job.shots):
        _write_sound(job.shots, folder / "sound.pcm")
        tracks.append(f"-map {len(inputs)}:a -c:a aac -aac_coder fast -b:a 64k")
        inputs.append(f"{_PCM} -i sound.pcm")
    if subtitled := any(shot.text.strip() for shot in job.shots):
        write_subtitle_track(job.shots, folder / "cues.mp4")
        tracks.append(f"-map {len(inputs)}:s -c:s copy")
        inputs.append("-i cues.mp4")
    arguments = " ".join(
        [*inputs, *tracks, f"-movflags +faststart -progress {ENCODED}", job.result]
    )
    run_ffmpeg(arguments, _ivf(closed(), rate), folder)
    if subtitled:
        _switch_off_subtitles(folder / job.result)


def _switch_off_subtitles(path: Path) -> None:
    """The picture has the captions, so they would show twice. ffmpeg always enables the track."""
    with path.open("r+b") as file, mmap.mmap(file.fileno(), 0) as video:
        handler = video.find(b"hdlr" + bytes(8) + b"sbtl")
        if handler >= 0:
            flags = video.rfind(b"tkhd", 0, handler) + 7
            video[flags] &= ~1


def _write_sound(shots: list[Shot], path: Path) -> None:
    """Each step gets exactly its own count of samples: its voice, and then silence."""
    decoded = path.with_name("voice.pcm")
    with path.open("wb") as sound:
        for shot in shots:
            size, voice = _SAMPLE_BYTES * SAMPLE_RATE * shot.tenths // 10, b""
            if shot.voice:
                run_ffmpeg(
                    f"-nostdin -f mp3 -i {shot.voice} {_PCM} {decoded.name}", [], path.parent
                )
                voice = decoded.read_bytes()[_SAMPLE_BYTES * _MP3_DELAY :]
            sound.write(voice[:size].ljust(size, b"\0"))
