"""Writing files so that a failure leaves every existing one as it was."""

import os
import shutil
import uuid
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

from spright.engine.checks import InputError


def check_destination(path: Path) -> None:
    """Refuse now what would otherwise fail after a long export."""
    folder = path.resolve().parent
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder.")
    if not folder.is_dir():
        raise InputError(f"Cannot write {path}: the folder {folder} does not exist.")
    if not os.access(folder, os.W_OK) or (path.exists() and not os.access(path, os.W_OK)):
        raise InputError(f"Cannot write {path}: permission denied.")


def save_together(files: Mapping[Path, bytes]) -> None:
    """Write all of the files or none."""
    with ExitStack() as cleanup, ExitStack() as undo:

        def beside(path: Path) -> Path:
            spare = path.with_name(f".spright-{uuid.uuid4().hex}")
            cleanup.callback(spare.unlink, missing_ok=True)
            return spare

        staged = {}
        for link, content in files.items():
            path = link.resolve()
            staged[path] = beside(path)
            staged[path].write_bytes(content)
        for path, new in staged.items():
            old = None
            if path.exists():
                shutil.copymode(path, new)
                old = Path(shutil.copy2(path, beside(path)))
            new.replace(path)
            if old:
                undo.callback(old.replace, path)
            else:
                undo.callback(path.unlink)
        undo.pop_all()
