import socket
import tomllib

import pytest

from spright.cli import main
from spright.export import chromium
from tests.serving import ROOT, free_port


def test_a_busy_port_gets_a_clear_message(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser"]) == 2
    assert f"Port {port} is already in use" in capsys.readouterr().err


@pytest.mark.parametrize("port", ["0", "70000"])
def test_an_impossible_port_is_refused(port, capsys):
    assert main(["--port", port]) == 2
    assert "--port must be a whole number from 1 to 65,535" in capsys.readouterr().err


def test_the_address_is_printed_and_streamlits_welcome_is_off(monkeypatch, capsys):
    started, port = [], free_port()
    monkeypatch.setattr("streamlit.web.cli.main", lambda words, prog_name: started.extend(words))
    assert main(["--port", str(port)]) == 0
    assert f"http://127.0.0.1:{port}" in capsys.readouterr().out
    assert "--logger.hideWelcomeMessage=true" in started
    config = tomllib.loads((ROOT / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    assert config["logger"]["hideWelcomeMessage"]


@pytest.mark.parametrize(
    "place", ["bin/microsoft-edge", "x86/Google/Chrome/Application/chrome.exe"]
)
def test_edge_on_linux_and_chrome_under_program_files_x86_are_found(place, tmp_path, monkeypatch):
    browser = tmp_path / place
    browser.parent.mkdir(parents=True)
    browser.touch(0o755)
    monkeypatch.delenv("SPRIGHT_CHROME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path / "x86"))
    folders = [folder for folder in chromium._INSTALLED if "X86" in folder]
    monkeypatch.setattr(chromium, "_INSTALLED", folders)
    assert chromium.find_chromium() == str(browser)
