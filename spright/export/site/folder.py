"""Writes the site's files to a folder, touching nothing there that it did not write itself."""

import re
from collections.abc import Mapping
from pathlib import Path

from spright.engine.checks import InputError

LIST = "spright-site.txt"
_HEADER = "Written by spright publish, which replaces these files and no others:"
_OWN_NAME = re.compile(r"(data/)?\w[\w.]*")
_UNSEEN = {".git", ".DS_Store"}
"""A fresh clone, or a folder that the Finder has shown, looks empty to its owner."""


def own_files(folder: Path) -> set[str]:
    """What an earlier publish wrote here. Any other folder with something in it is refused."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder} is a file. Name a new or empty folder.")
    if not folder.exists() or {path.name for path in folder.iterdir()} <= _UNSEEN:
        return set()
    listing = folder / LIST
    lines = listing.read_text("utf-8", "replace").splitlines() if listing.is_file() else []
    if lines[:1] != [_HEADER]:
        raise InputError(
            f"{folder} holds files that spright publish did not write. Name a new or empty folder."
        )
    return {name for name in lines[1:] if _OWN_NAME.fullmatch(name)}


def write_site(files: Mapping[str, str], folder: Path) -> None:
    old = own_files(folder)
    for name in files.keys() - old:
        if (folder / name).exists():
            raise InputError(f"{folder / name} is not from spright publish. Move it away first.")

    def list_files(names: set[str]) -> None:
        (folder / LIST).write_text("\n".join([_HEADER, *sorted(names), ""]), encoding="utf-8")

    (folder / "data").mkdir(parents=True, exist_ok=True)
    # Listed before they are written, so that an interrupted run can simply be repeated.
    list_files(old | set(files))
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())
    for name in old - set(files):
        (folder / name).unlink(missing_ok=True)
    list_files(set(files))
