"""`spright record`."""

import json
import re
import shlex
import sys
from pathlib import Path

import pytest
from PIL import Image

from spright.cli import main
from spright.decks.addresses import read_link
from spright.decks.lesson_file import read_lesson
from spright.export.saving import save_together
from tests.export.samples import PINNED
from tests.serving import ROOT


@pytest.fixture
def record(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments: (main(["record", *map(str, arguments)]), capsys.readouterr().err)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_whole_address_a_short_one_and_their_lesson_give_the_same_file(record, tmp_path):
    link = "bin_detection?n=12&K=8&seed=1&group=2&bin=5"
    assert record(link, "-o", "lesson.json") == (0, "")
    for name, source in enumerate([link, f"http://localhost:8501/{link}", "lesson.json"]):
        assert record(source, "-o", f"{name}.HTML") == (0, "")
    made = {path.read_bytes() for path in tmp_path.glob("*.HTML")}
    assert len(made) == 1 and b"Bin 101 of group 2 has" in made.pop()


def test_flags_choose_the_part_and_the_pace(record, tmp_path):
    assert record(PINNED, "--part", "ldpc", "--seconds", 5, "-o", "one.json") == (0, "")
    lesson = json.loads((tmp_path / "one.json").read_bytes())
    assert [entry["view"].partition("?")[0] for entry in lesson["entries"]] == ["ldpc"]
    assert lesson["seconds"] == 5
    assert sum(len(entry["captions"]) for entry in lesson["set_aside"]) == 3


def test_repairs_and_unused_captions_are_said(record):
    code, said = record("experiments?n=banana", "-o", "a.html")
    assert code == 0 and "banana" in said
    assert "1 edited caption" in record(PINNED, "-o", "a.html")[1]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("peeling -o old.avi", "must end in one of"),
        ("lost.json -o old.html", "neither a file nor"),
        ("old.vtt -o old.html", "not a lesson file"),
        ("peeling -o nowhere/old.html", "does not exist"),
        ("peeling -o old.html --seconds 0", "--seconds must be"),
        ("peeling -o old.html --step 1", "--step is for"),
        ("peeling -o old.png --step 12", "from 0 to 11"),
        ("peeling -o old.html --part ldpc", "--part must be"),
        ("peeling -o old.mp4", "did not start"),
    ],
)
def test_a_failure_names_its_cause_and_touches_nothing(
    record, tmp_path, monkeypatch, arguments, cause
):
    monkeypatch.setenv("SPRIGHT_CHROME", sys.executable)  # it starts, but is no browser
    for suffix in ("html", "mp4", "vtt", "png"):
        (tmp_path / f"old.{suffix}").write_bytes(b"precious")
    before = contents(tmp_path)
    code, said = record(*arguments.split())
    assert code == 2 and cause in said
    assert contents(tmp_path) == before


def test_without_chrome_html_works_and_the_rest_say_what_to_install(record, monkeypatch):
    monkeypatch.setenv("SPRIGHT_CHROME", "no-such-browser")
    assert record("peeling", "-o", "a.html") == (0, "")
    code, said = record("peeling", "-o", "a.pdf")
    assert code == 2 and "Install Google Chrome, Chromium" in said


@pytest.mark.parametrize("existing", [["a.mp4", "a.vtt"], ["a.vtt"]])
def test_a_video_and_its_captions_are_written_together_or_not_at_all(
    tmp_path, monkeypatch, existing
):
    for name in existing:
        (tmp_path / name).write_bytes(b"precious")
    files = {tmp_path / "a.mp4": b"video", tmp_path / "a.vtt": b"cues"}
    before, replace = contents(tmp_path), Path.replace

    def locked(self, target):
        if target.suffix == ".vtt":
            raise PermissionError("open in another program")
        return replace(self, target)

    with monkeypatch.context() as patch, pytest.raises(PermissionError):
        patch.setattr(Path, "replace", locked)
        save_together(files)
    assert contents(tmp_path) == before
    save_together(files)
    assert contents(tmp_path) == {"a.mp4": b"video", "a.vtt": b"cues"}


def test_the_manual_matches_its_picture_and_its_examples_open():
    manual = (ROOT / "docs" / "recording.md").read_text(encoding="utf-8")
    commands = [shlex.split(line) for line in re.findall(r'^spright record ".*', manual, re.M)]
    assert not any(read_link(words[2])[1] for words in commands)
    link = next(words[2] for words in commands if "docs/walkthrough.gif" in words)
    picture = ROOT / "docs" / "walkthrough.gif"
    with Image.open(picture) as gif:
        assert gif.n_frames > 2 * read_link(link)[0].step_count  # it moves
    assert picture.stat().st_size < 1_600_000
    assert (
        read_lesson(re.search(r"```json\n(.*?)```", manual, re.S)[1].encode()).entries[1].captions
    )
