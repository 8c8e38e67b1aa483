#!/usr/bin/env bash
# The library's tests, in a throwaway environment with every dependency at exactly its lower bound.
# Arguments go to pytest in place of those tests: `.ci/check_lowest.sh tests/browser`.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=$(mktemp -d)
trap 'rm -rf "$venv"' EXIT

python3 -m venv "$venv"
"$venv/bin/python" - >"$venv/lowest.txt" <<'PYTHON'
import re
import sys
import tomllib

with open("pyproject.toml", "rb") as file:
    project = tomllib.load(file)["project"]
for requirement in project["dependencies"]:
    pinned, bounds = re.subn(">=", "==", requirement)
    if bounds != 1:
        sys.exit(f"{requirement} needs a lower bound, written with >=.")
    print(pinned)
print(*project["optional-dependencies"]["test"], sep="\n")
PYTHON
"$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check -r "$venv/lowest.txt"

if [ $# -eq 0 ]; then
    # Storyboards and long counts of successes add much time and no library call.
    set -- tests/{engine,auto,theory,applications,tables} \
        --ignore-glob '*/test_boards.py' -k 'not section_7_success_rates'
fi
"$venv/bin/python" -m pytest -q -n 2 -p no:cacheprovider "$@"
