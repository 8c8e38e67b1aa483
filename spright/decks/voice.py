"""A voice for one step, kept as bare MP3 frames: mono, 24 kHz, 48 kbit/s.

Every browser plays MP3, with or without licensed codecs. At these rates all frames have one size,
so a stored voice is checked and timed without decoding it.
"""

import base64
import hashlib
import subprocess
import tempfile
from dataclasses import dataclass, field
from functools import cached_property

import imageio_ffmpeg
import numpy as np

from spright.engine.checks import InputError

MIME = "audio/mpeg"
SAMPLE_RATE = 24_000
MAX_SECONDS = 120
MAX_UPLOAD_BYTES = 50_000_000
"""Room for the longest voice as a WAV file in 24-bit stereo at 48 kHz."""
KINDS = "WAV, MP3, M4A, AAC, Ogg, Opus, WebM, FLAC, AIFF or CAF"

_BIT_RATE = 48_000
_FRAME_BYTES = 144
_FRAME_START = b"\xff\xf3\x64"
_LEAST_SECONDS = 0.2
_SILENCE = 33  # of 32,768, which is -60 dB: a muted microphone
_PATIENCE_SECONDS = 60
# No playlist or script is among these, so nothing in a file can name another file or an address.
_CONTAINERS = "wav,mp3,mov,aac,ogg,matroska,flac,aiff,caf"
_PCM = f"-f s16le -ac 1 -ar {SAMPLE_RATE}"


@dataclass(frozen=True)
class Voice:
    audio: bytes = field(repr=False)

    def __post_init__(self) -> None:
        starts = range(0, len(self.audio), _FRAME_BYTES)
        whole = len(starts) * _FRAME_BYTES == len(self.audio) > 0
        if not whole or not all(self.audio.startswith(_FRAME_START, at) for at in starts):
            raise InputError("A voice is not mono MP3 at 24 kHz and 48 kbit/s, or is cut short.")
        if self.seconds > MAX_SECONDS + 1:  # the encoder adds a few frames
            raise InputError(f"A voice can last at most {MAX_SECONDS // 60} minutes.")

    @property
    def seconds(self) -> float:
        return 8 * len(self.audio) / _BIT_RATE

    @cached_property
    def name(self) -> str:
        return hashlib.sha256(self.audio).hexdigest()[:16]

    @property
    def base64(self) -> str:
        return base64.b64encode(self.audio).decode()

    @property
    def data_url(self) -> str:
        return f"data:{MIME};base64,{self.base64}"


def read_voice(content: bytes) -> Voice:
    """The voice in a person's audio file."""
    if not content:
        raise InputError("This audio file is empty.")
    if len(content) > MAX_UPLOAD_BYTES:
        raise InputError(f"An audio file can be at most {MAX_UPLOAD_BYTES // 10**6} MB.")
    decode = f"-map 0:a:0 -t {MAX_SECONDS + 1} {_PCM}"
    pcm = _ffmpeg(content, f"-format_whitelist {_CONTAINERS}", decode)
    samples = np.frombuffer(pcm, "<i2").astype(int)
    if len(samples) > MAX_SECONDS * SAMPLE_RATE:
        raise InputError(
            f"This sound lasts more than {MAX_SECONDS // 60} minutes, the most for one step. "
            "Spread it over several steps."
        )
    if len(samples) < _LEAST_SECONDS * SAMPLE_RATE:
        raise InputError(f"This sound lasts less than {_LEAST_SECONDS} seconds.")
    if np.abs(samples).max() < _SILENCE:
        raise InputError("This sound is silent. Check that the microphone is not muted.")
    encode = f"-c:a libmp3lame -b:a {_BIT_RATE} -write_xing 0 -id3v2_version 0 -f mp3"
    return Voice(_ffmpeg(pcm, _PCM, encode))


def _ffmpeg(content: bytes, reading: str, writing: str) -> bytes:
    """ffmpeg may use its standard input alone. That is a file, since M4A needs seeking."""
    arguments = f"-nostdin -loglevel error -protocol_whitelist fd {reading} -i fd: {writing} pipe:1"
    with tempfile.TemporaryFile() as source:
        source.write(content)
        source.seek(0)
        try:
            done = subprocess.run(
                [imageio_ffmpeg.get_ffmpeg_exe(), *arguments.split()],
                stdin=source,
                capture_output=True,
                timeout=_PATIENCE_SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise InputError("This audio file takes too long to read.") from None
    if done.returncode:
        if b"matches no streams" in done.stderr:
            raise InputError("This file has no sound track.")
        raise InputError(f"This file is damaged, or is not {KINDS} audio.")
    return done.stdout
