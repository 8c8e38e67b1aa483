"""Install a wheel built here, and this repository by git URL, and use each from another folder."""

import json
import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from spright.export.chromium import LAUNCH_FLAGS, find_chromium  # noqa: E402
from spright.lessons.course import LESSONS  # noqa: E402
from spright.stage.palette import THEMES  # noqa: E402
from tests.driving import App  # noqa: E402
from tests.serving import serve  # noqa: E402

ASCII_LOCALE = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}


def call(*command: object, cwd: Path) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def check_commands(spright: Path, folder: Path) -> None:
    call(spright, "record", "peeling?n=12&K=8&seed=1", "-o", "walk.html", cwd=folder)
    assert "class Player" in (folder / "walk.html").read_text(encoding="utf-8")
    (folder / "table.csv").write_text("é,b,y\n0,0,3\n1,0,-1\n0,1,3\n1,1,-1\n", encoding="utf-8")
    terms = json.loads(call(spright, "transform", "table.csv", "--json", cwd=folder))["terms"]
    assert terms == [{"variables": ["é"], "value": 2}, {"variables": [], "value": 1}], terms


def check_pages(spright: Path, folder: Path, paths: list[str]) -> None:
    command = [str(spright), "--no-browser", "--port"]
    with serve(command, cwd=folder) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
        with App.visiting(browser, server.url, color_scheme="dark") as app:
            for path in paths:
                app.open(path)
                assert app.page.locator(".sp-player[data-drawn]").count() or path == "record", path
            red, green, blue = bytes.fromhex(THEMES["dark"]["paper"][1:])
            shown = app.page.get_by_test_id("stApp").evaluate(
                "node => getComputedStyle(node).backgroundColor"
            )
            assert shown == f"rgb({red}, {green}, {blue})", shown


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        call(sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", ROOT, cwd=folder)
        venv.create(folder / "env", with_pip=True)
        scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
        pip = (scripts / "python", "-m", "pip", "install", "-q", "--no-compile")
        call(*pip, next(folder.glob("spright-*.whl")), cwd=folder)
        os.environ.update(ASCII_LOCALE)
        check_commands(scripts / "spright", folder)
        check_pages(scripts / "spright", folder, list(LESSONS)[::-1])
        call(*pip, "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}", cwd=folder)
        check_commands(scripts / "spright", folder)
        check_pages(scripts / "spright", folder, ["peeling"])
    print("The wheel and the git install both work.")


if __name__ == "__main__":
    main()
