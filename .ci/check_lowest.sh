#!/usr/bin/env bash
# Tests that call every dependency, in a throwaway environment with each at exactly its lower bound.
# Arguments go to pytest in place of those tests: `.ci/check_lowest.sh tests/ui`.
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
    # Long counts of successes add much time and no library call. Pytest refuses a test that is
    # named and gone, but not one that is left out and gone.
    slow=test_section_7_success_rates
    grep -rq "def $slow(" tests || { echo "$0 leaves out $slow, which is gone." >&2; exit 1; }
    library=(tests/{engine,auto,theory,applications,tables})
    # Streamlit and Starlette, with the first picture in a browser.
    app=(tests/server)
    # Playwright draws every view, and so every Plotly chart; then Pillow, python-pptx and ffmpeg.
    exports=(tests/export/test_{formats,video}.py)
    set -- "${library[@]}" "${app[@]}" "${exports[@]}" -k "not $slow"
fi
"$venv/bin/python" -m pytest -q -n 2 -p no:cacheprovider "$@"
