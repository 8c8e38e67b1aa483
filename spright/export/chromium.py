"""Finds the Chrome or Chromium that is already on this machine."""

import os
import shutil
from pathlib import Path

LAUNCH_FLAGS = ("--disable-background-networking", "--disable-component-update", "--disable-quic")
_COMMANDS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "microsoft-edge",
    "microsoft-edge-stable",
    "msedge",
)
_INSTALLED = (
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    "$PROGRAMFILES/Google/Chrome/Application/chrome.exe",
    "${PROGRAMFILES(X86)}/Google/Chrome/Application/chrome.exe",
    "$LOCALAPPDATA/Google/Chrome/Application/chrome.exe",
    "${PROGRAMFILES(X86)}/Microsoft/Edge/Application/msedge.exe",
    "$PROGRAMFILES/Microsoft/Edge/Application/msedge.exe",
)


def find_chromium() -> str | None:
    """The setting SPRIGHT_CHROME if there is one; otherwise PATH, then the usual folders."""
    if chosen := os.environ.get("SPRIGHT_CHROME"):
        return shutil.which(chosen)
    on_path = (shutil.which(command) for command in _COMMANDS)
    installed = (os.path.expandvars(place) for place in _INSTALLED)
    return next((path for path in (*on_path, *installed) if path and Path(path).is_file()), None)
