import math

import networkx as nx
from playwright.sync_api import expect

from spright.lessons.density_evolution.assumptions import homes_of
from spright.runs.run import run
from spright.runs.settings import Settings
from tests.theory.brute_force import neighbourhood


def test_moving_eta_across_the_threshold(app):
    app.open("density_evolution?eta=0.41&groups=3&predict=1")
    app.press("Next")
    app.player.get_by_role("button", name="Yes, p falls to 0").click()
    expect(app.player.locator(".sp-prompt")).to_contain_text("Right")
    app.player.get_by_role("button", name="Show the step").click()
    expect(app.fact("pᵢ")).to_have_text(f"{(1 - math.exp(-1 / 0.41)) ** 2:.3}")
    app.expect_param("step", 1)
    app.settle()

    app.page.keyboard.press("Tab")  # after a click, the arrows belong to the player
    app.page.get_by_role("slider", name="η").press("ArrowLeft")
    app.expect_param("eta", 0.4)
    app.settle().press("Last")
    p = 1
    for _ in range(5000):
        p = (1 - math.exp(-p / 0.4)) ** 2
    expect(app.caption).to_contain_text(f"stalls with {100 * p**1.5:.3}% left")

    app.settle().page.get_by_role("button", name="Reset").click()
    app.expect_param("eta", "auto")
    expect(app.fact("η = B/K")).to_have_text("1")


def test_an_edge_near_a_cycle(app):
    app.open("density_evolution?view=neighbourhood&n=12&K=8&seed=54&edge=1&step=1")
    app.page.get_by_role("button", name="Nearest cycle").click()
    expect(app.fact("Tree-like")).to_have_text("no")
    app.settle()
    homes = homes_of(run(Settings(n=12, sparsity=8, seed=54))).tolist()
    expected = neighbourhood(homes, int(app.params["edge"]) - 1, 2)
    assert not nx.is_tree(expected)
    expect(app.fact("Coefficients")).to_have_text(str(sum(type(node) is int for node in expected)))
