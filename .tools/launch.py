"""Run the app or the tests in the checkout's own environment, making it first if need be.

python3 .tools/launch.py app [spright's arguments]
python3 .tools/launch.py test [pytest's arguments]
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# Each process of the tests starts a server and a browser, hence the limit.
ON_ALL_CORES = ["--numprocesses=auto", "--maxprocesses=8", "--dist=worksteal"]
TASKS = {"app": (".", ["spright"]), "test": (".[test]", ["pytest", *ON_ALL_CORES])}


def install(task: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / f"installed-{task}"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="ascii") == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. The first time takes a minute or two.", flush=True)
    venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", TASKS[task][0]]
    subprocess.run(pip, cwd=ROOT, check=True)
    stamp.write_text(wanted, encoding="ascii")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is the one that an old Python may run
        sys.exit(f"SPRIGHT needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    task, *arguments = sys.argv[1:]
    try:
        install(task)
        command = [str(PYTHON), "-m", *TASKS[task][1], *arguments]
        if task == "test":
            os.chdir(ROOT)
        if os.name != "nt":
            os.execv(PYTHON, command)  # so that stopping this process stops the server
        return subprocess.run(command, check=False).returncode
    except subprocess.CalledProcessError:
        sys.exit("The installation failed; the lines above say why.")
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
