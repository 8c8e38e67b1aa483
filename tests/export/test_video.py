"""MP4 and GIF, decoded again, and the process that makes them."""

import html
import io
import random
import re
import subprocess
import tempfile
from dataclasses import replace
from functools import partial
from itertools import accumulate
from queue import SimpleQueue

import imageio_ffmpeg
import numpy as np
import psutil
import pytest
from PIL import Image, ImageSequence

from spright.decks.deck import Deck, Entry
from spright.export import formats
from spright.export.encoders import write_mp4
from spright.export.ffmpeg import run_ffmpeg
from spright.export.job import Job, Shot
from spright.export.rendering import _reached
from spright.export.subtitles import webvtt
from spright.workers import Worker
from tests.export.samples import AWKWARD, SCRIPTS, recorded, tone
from tests.working import film_without_end, has_ended, until

TITLE = "a=b; #1 \\ [CHAPTER]"


def ffmpeg(path, options):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-i", path, *options.split(), "-"]
    return subprocess.run(command, capture_output=True, check=True)


def greys(path, width, height):
    raw = ffmpeg(
        path, f"-s {width}x{height} -pix_fmt gray -fps_mode passthrough -f rawvideo"
    ).stdout
    return np.frombuffer(raw, np.uint8).reshape(-1, height, width).astype(int)


def onsets(path):
    """When each sound begins, in seconds."""
    samples = np.frombuffer(ffmpeg(path, "-ar 8000 -f s16le").stdout, "<i2")
    loud = np.flatnonzero(abs(samples) > 4000)
    return loud[np.diff(loud, prepend=-8000) > 400] / 8000


def changes(frames):
    """The frames that differ from the one before."""
    return [i for i in range(1, len(frames)) if (abs(frames[i] - frames[i - 1]) > 30).sum() > 3]


@pytest.fixture
def lesson():
    """A card and a step of 0.5 s each, then a peel whose voice fills 1.1 s."""
    peeling = recorded("peeling?steps=0-1", AWKWARD).entries[0]
    peeling = replace(peeling, heading="Ends in \\", voices={1: tone(1)})
    return Deck((Entry(heading=TITLE), peeling), title=TITLE, seconds=0.5)


def test_mp4_moves_speaks_and_has_a_title_chapters_and_subtitles(export, lesson, tmp_path):
    files = export(lesson, "mp4")
    (path := tmp_path / "a.mp4").write_bytes(files["mp4"])
    assert files["mp4"].index(b"moov") < files["mp4"].index(b"mdat")
    frames = greys(path, 640, 360)
    cut, *motion = changes(frames)
    assert (len(frames), cut, motion[0]) == (63, 15, 30) and len(motion) > 12 and motion[-1] < 48
    assert onsets(path) == pytest.approx([1], abs=0.02)

    said = ffmpeg(path, "-map 0:s -c:s text -f srt")
    facts = said.stderr.decode().partition("Stream mapping")[0]
    assert re.search(r"h264 \(High\).*yuv420p\(tv, bt709.*1920x1080.* 30 fps", facts)
    assert "Audio: aac (LC)" in facts and not re.search(r"Subtitle: .*default", facts)
    assert re.findall(r"title +: (.*?) ?\r?\n", facts) == [TITLE, TITLE, "Ends in \\"]
    assert re.findall(r"start (\S+)0{5}, end (\S+)0{5}", facts) == [("0.0", "0.5"), ("0.5", "2.1")]
    assert AWKWARD in said.stdout.decode()
    cues = files["vtt"].decode().split("\n\n")
    assert len(cues) == 4 and cues[3].startswith("00:00:01.000 --> 00:00:02.100\nBin ")
    assert html.unescape(cues[2].partition("\n")[2]) == AWKWARD


def test_gif_moves_and_holds_each_step_for_its_beat(export, lesson):
    gif, frames, lasts = Image.open(io.BytesIO(export(lesson, "gif")["gif"])), [], []
    for frame in ImageSequence.Iterator(gif):
        lasts.append(frame.info["duration"])
        frames.append(np.asarray(frame.convert("L"), int))
    assert (gif.size, gif.info["loop"]) == ((1280, 720), 0)
    assert lasts[:2] == [500, 500] and sum(lasts[2:]) == 1100 and lasts[-1] >= 500
    assert len(changes(frames)) > 10


def test_sound_and_picture_agree_to_the_end_of_a_long_lesson(tmp_path):
    chance, voice = random.Random(1), tone(0.37)
    (tmp_path / "voice").write_bytes(voice.audio)
    shots = [
        Shot(i // 10, i % 10, chance.randint(6, 70), "", "Words", "", "voice" * (i % 4 == 3))
        for i in range(64)
    ]
    *starts, end = accumulate((shot.tenths / 10 for shot in shots), initial=0)
    assert end > 200

    def flat(level):
        Image.new("RGB", (32, 18), (level,) * 3).save(file := io.BytesIO(), "png")
        return file.getvalue()

    pictures = [(round(30 * start), flat(255 * (i % 2))) for i, start in enumerate(starts)]
    write_mp4(pictures, job := Job("mp4", "", shots, ""), tmp_path)
    frames = greys(tmp_path / job.result, 4, 2)
    seen = np.array(changes(frames)) / 30
    assert len(frames) == round(30 * end) and seen == pytest.approx(starts[1:])
    assert onsets(tmp_path / job.result) == pytest.approx(seen[2::4], abs=0.01)
    assert _reached(tmp_path, job) == (len(shots), len(frames))


def test_a_browser_reads_the_cues_as_typed(browser):
    shots = [Shot(0, 0, 18_005, "", text, "", "") for text in (AWKWARD, "", SCRIPTS)]
    with browser.new_page() as page:
        cues = page.evaluate(
            """async (text) => {
                const track = document.createElement("track");
                document.createElement("video").append(track);
                track.src = URL.createObjectURL(new Blob([text], { type: "text/vtt" }));
                track.track.mode = "hidden";
                await new Promise((resolve) => (track.onload = track.onerror = resolve));
                const cues = [...track.track.cues];
                return cues.map((cue) => [cue.startTime, cue.getCueAsHTML().textContent]);
            }""",
            webvtt(shots).decode(),
        )
    assert cues == [[0, AWKWARD], [3601, SCRIPTS.replace("\n\n", "\n\xa0\n")]]


def test_the_subtitle_track_holds_each_caption_exactly_as_typed(tmp_path):
    texts = ["One\n\nthree", "", r"a\Nb \h {\i1} c\\", "xxxx", AWKWARD, SCRIPTS, "xxxx"]
    Image.new("RGB", (32, 18)).save(picture := io.BytesIO(), "png")
    job = Job("mp4", "", [Shot(0, i, 5, "", text, "", "") for i, text in enumerate(texts)], "")
    write_mp4([(0, picture.getvalue())], job, tmp_path)
    track, samples = ffmpeg(tmp_path / job.result, "-map 0:s -c copy -f data").stdout, []
    while track:  # each sample is its length in two bytes, and then its text
        end = 2 + int.from_bytes(track[:2])
        samples, track = [*samples, track[2:end].decode()], track[end:]
    assert list(filter(None, samples)) == list(filter(None, texts))


def test_a_failure_of_ffmpeg_is_told_in_its_own_words(tmp_path):
    with pytest.raises(RuntimeError, match="no-such-format"):
        run_ffmpeg("-f no-such-format -i - a.mp4", iter(lambda: bytes(10_000), None), tmp_path)


def test_cancelling_ends_the_renderer_and_leaves_no_files(chromium, monkeypatch, tmp_path):
    children, start = [], subprocess.Popen
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: children.append(start(*a, **k)) or children[-1]
    )

    def leave(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        formats.export(recorded("peeling?n=14&K=40&seconds=0.5"), "mp4", progress=leave)
    assert [child.poll() for child in children] == [1]
    assert not list(tmp_path.iterdir())


def test_the_camera_shares_its_input_with_no_program_and_stops_ffmpeg_when_it_closes(tmp_path):
    (folder := tmp_path / "job").mkdir()
    heard = SimpleQueue()
    camera = Worker(partial(film_without_end, folder), heard.put, 0)
    encoder = psutil.Process(heard.get(timeout=60))
    camera.close(60)
    until(lambda: has_ended(encoder))
    assert camera.process.returncode == 1 and not folder.exists()
