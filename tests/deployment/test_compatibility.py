"""The check of scripts and styles against the oldest browsers that the manual states."""

import re
import subprocess

from tests.deployment.desktop import installed
from tests.serving import ROOT

CHECK = ROOT / ".ci/check_compatibility.mjs"
SCRIPT = """const query = new URLSearchParams(), menu = document.createElement("div");
query.size;
menu.showPopover();
Object.assign(menu, { popover: "auto", hidden: true });
menu.setAttribute("popover", "");
Object.groupBy([], String);
URL.canParse("");
requestIdleCallback(() => {});
new Map().size + [1].findLast(Boolean) + structuredClone(1);
menu.showPopover?.(); // compat: asked for first
"""
STYLES = """a { & b { top: 0; } }
a:popover-open { top: 0; }
a { user-select: none; }
a { color: light-dark(red, blue); }
a:has(b) { -webkit-user-select: none; user-select: none; aspect-ratio: 1; }
"""


def test_it_refuses_what_came_after_safari_16_4_and_nothing_else(tmp_path):
    (tmp_path / "one.js").write_text(SCRIPT)
    (tmp_path / "one.css").write_text(STYLES)
    done = subprocess.run([installed("node"), CHECK, tmp_path], capture_output=True, text=True)
    refused = set(re.findall(r"one\.(\w+:\d+): .* is not in safari 16.4", done.stderr))
    assert done.returncode == 1
    assert refused == {*(f"js:{i}" for i in range(2, 9)), *(f"css:{i}" for i in range(1, 5))}


def test_the_manual_states_the_same_browsers():
    [oldest] = re.findall(r"OLDEST = \{(.*)\}", CHECK.read_text())
    manual = (ROOT / "docs/browsers.md").read_text(encoding="utf-8")
    stated = re.findall(r"^\| (Safari|Firefox|Chrome)\b.*?\| ([\d.]+) \|", manual, re.MULTILINE)
    checked = re.findall(r'\b(safari|firefox|chrome): "([\d.]+)"', oldest)
    assert [(name.lower(), version) for name, version in stated] == checked != []
