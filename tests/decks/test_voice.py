"""Audio in, one compact form out."""

import subprocess

import imageio_ffmpeg
import numpy as np
import pytest

from spright.decks.voice import MAX_UPLOAD_BYTES, Voice, read_voice
from spright.engine.checks import InputError
from tests.decks.samples import voice, wav


def ffmpeg(*arguments, given=b""):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-loglevel", "error", *map(str, arguments)]
    return subprocess.run(command, input=given, capture_output=True, check=True).stdout


@pytest.mark.parametrize(
    "ending", ["wav", "mp3", "m4a", "aac", "ogg", "opus", "webm", "flac", "aiff", "caf"]
)
def test_each_kind_of_audio_keeps_its_pitch_and_length(ending, tmp_path):
    path = tmp_path / f"voice.{ending}"
    ffmpeg("-i", "-", "-ac", 2, "-ar", 48000, path, given=wav(1.5, pitch=600))
    kept = read_voice(path.read_bytes())
    pcm = np.frombuffer(ffmpeg("-i", "-", "-f", "s16le", "-", given=kept.audio), "<i2")
    assert len(pcm) / 24000 == pytest.approx(kept.seconds)
    assert 1.5 <= kept.seconds < 1.65
    assert abs(np.fft.rfft(pcm)).argmax() / kept.seconds == pytest.approx(600, abs=2)


@pytest.mark.parametrize(
    ("cause", "make"),
    [
        ("is empty", lambda: b""),
        ("damaged, or is not WAV", lambda: b"Dear class, " * 500),
        ("damaged, or is not WAV", lambda: wav(1)[:30]),
        ("more than 2 minutes", lambda: wav(120.5)),
        ("less than 0.2 seconds", lambda: wav(0.05)),
        ("is silent", lambda: wav(1, loudness=5)),
        ("at most 50 MB", lambda: bytes(MAX_UPLOAD_BYTES + 1)),
        (
            "no sound track",
            lambda: ffmpeg("-f", "lavfi", "-i", "color=d=0.1:s=16x16", "-f", "matroska", "-"),
        ),
    ],
)
def test_bad_audio_is_refused_with_its_cause(cause, make):
    with pytest.raises(InputError, match=cause):
        read_voice(make())


@pytest.mark.parametrize(
    "playlist",
    [
        "ffconcat version 1.0\nfile other.mp3\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nfile:{path}\n#EXT-X-ENDLIST\n",
    ],
)
def test_a_playlist_cannot_bring_in_another_file(playlist, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "other.mp3").write_bytes(voice(1).audio)
    with pytest.raises(InputError, match="is not WAV"):
        read_voice(playlist.format(path=path).encode())


def test_a_stored_voice_is_whole_frames_of_the_one_form():
    audio = voice(1).audio
    for damaged in (b"", audio[:-1], audio[:144] + bytes(144), wav(1)):
        with pytest.raises(InputError, match="not mono MP3"):
            Voice(damaged)
    with pytest.raises(InputError, match="at most 2 minutes"):
        Voice(audio * 125)
