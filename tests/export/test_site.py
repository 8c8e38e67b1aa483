"""`spright publish`: what it may write, and what it refuses."""

import pytest

from spright import InputError
from spright.cli import main
from spright.export.site.folder import LIST, write_site


def test_only_its_own_files_are_ever_replaced(tmp_path):
    site = tmp_path / "site"
    write_site({"index.html": "old", "data/a.js": "a"}, site)
    (site / "CNAME").write_text("mine")
    (site / "site.js").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    with (site / LIST).open("a") as listing:
        listing.write("../outside\n")
    with pytest.raises(InputError, match=r"site\.js is not from spright publish"):
        write_site({"index.html": "new", "site.js": ""}, site)
    assert (site / "index.html").read_text() == "old"
    write_site({"index.html": "new"}, site)
    left = {path.name: path.read_text() for path in tmp_path.rglob("*") if path.is_file()}
    assert left.pop(LIST) and left.pop("index.html") == "new"
    assert left == dict.fromkeys(["CNAME", "site.js", "outside"], "mine")


def test_a_wrong_folder_or_lesson_is_refused_before_any_work(tmp_path, capsys):
    (notes := tmp_path / "notes.txt").write_text("mine")
    for arguments, cause in [
        ([tmp_path], "did not write"),
        ([notes], "is a file"),
        ([tmp_path / "new", notes], "notes.txt: "),
        ([tmp_path / "course", "--scorm"], "must end in .zip"),
        ([tmp_path / "new" / "course.zip", "--scorm"], "does not exist"),
    ]:
        assert main(["publish", "-o", *map(str, arguments)]) == 2
        said = capsys.readouterr().err
        assert cause in said and "Computing" not in said
    assert list(tmp_path.iterdir()) == [notes]


def test_a_folder_that_only_looks_empty_is_accepted_and_keeps_what_it_has(tmp_path):
    (tmp_path / ".git").mkdir()
    for name in (".git/HEAD", ".DS_Store", ".env"):
        (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match="did not write"):
        write_site({"index.html": "new"}, tmp_path)
    (tmp_path / ".env").unlink()
    write_site({"index.html": "new"}, tmp_path)
    kept = [(tmp_path / name).read_text() for name in (".git/HEAD", ".DS_Store", "index.html")]
    assert kept == ["mine", "mine", "new"]
