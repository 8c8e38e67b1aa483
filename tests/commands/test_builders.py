import subprocess
import sys

from tests.serving import ROOT

# In a process of its own, since the builders must be forked before any thread starts.
CHECK = """
import multiprocessing
from spright.commands.builders import builders
from spright.decks.deck import scene_at
from spright.stage import reel

one, other = (scene_at(f"peeling?seed={seed}&predict=1&by=round") for seed in (1, 2))
with builders():
    assert reel.build_usual is not reel.build_here
    assert reel.reel(one) == reel.build_here(one)
    for process in multiprocessing.active_children():
        process.kill()
    assert reel.reel(other) == reel.build_here(other)
assert reel.build_usual is reel.build_here
"""


def test_builders_give_the_same_storyboard_and_the_server_outlives_them():
    subprocess.run([sys.executable, "-c", CHECK], cwd=ROOT, check=True, timeout=120)
