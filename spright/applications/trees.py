"""Decision trees on z_i = +-1: evaluating, editing, and the text that carries one in a link."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from spright.applications.polynomial_text import MAX_VARIABLES
from spright.applications.polynomials import Polynomial, add, multiply
from spright.engine.arrays import Bits, Floats
from spright.engine.checks import InputError

MAX_DEPTH = 4
MAX_LEAF = 99


@dataclass(frozen=True)
class Split:
    bit: int
    """The tree asks about z_(bit+1)."""
    left: "Tree"
    """Taken when it is +1, that is, when the bit is 0."""
    right: "Tree"


Tree = Split | float
"""A leaf is its value. A place in a tree is the turns that lead to it, such as "LR"."""


def answers(tree: Tree, bits: Bits) -> Floats:
    if not isinstance(tree, Split):
        return np.full(len(bits), float(tree))
    return np.where(bits[:, tree.bit], answers(tree.right, bits), answers(tree.left, bits))


def polynomial_of(tree: Tree) -> Polynomial:
    """A split on z is (1 + z)/2 times its left side plus (1 - z)/2 times its right."""
    if not isinstance(tree, Split):
        return {0: float(tree)} if tree else {}
    left = multiply({0: 0.5, 1 << tree.bit: 0.5}, polynomial_of(tree.left))
    return add(left, multiply({0: 0.5, 1 << tree.bit: -0.5}, polynomial_of(tree.right)))


def walk(tree: Tree, place: str = "") -> Iterator[tuple[str, Tree]]:
    """Every place with the subtree there: a split, then its left side, then its right."""
    yield place, tree
    if isinstance(tree, Split):
        yield from walk(tree.left, place + "L")
        yield from walk(tree.right, place + "R")


def bits_asked(tree: Tree) -> set[int]:
    return {node.bit for _, node in walk(tree) if isinstance(node, Split)}


def grafted(tree: Tree, place: str, branch: Tree) -> Tree:
    """The tree with `branch` instead of what is at `place`."""
    if not place or not isinstance(tree, Split):
        return branch
    if place[0] == "L":
        return replace(tree, left=grafted(tree.left, place[1:], branch))
    return replace(tree, right=grafted(tree.right, place[1:], branch))


def to_text(tree: Tree) -> str:
    """In the order of `walk`: "z1,5,z2,3,0" answers 5 if z1 = +1, and otherwise asks z2."""
    return ",".join(
        f"z{node.bit + 1}" if isinstance(node, Split) else f"{node + 0.0:g}"
        for _, node in walk(tree)
    )


def from_text(text: str) -> Tree:
    words = iter(text.split(","))

    def subtree(depth: int) -> Tree:
        word = next(words, "").strip()
        if not word:
            raise InputError("The tree ends too soon: every split needs two branches.")
        if re.fullmatch(r"-?[0-9]{1,2}(\.[0-9]{1,2})?", word) and abs(float(word)) <= MAX_LEAF:
            return float(word)
        if not re.fullmatch(r"z[0-9]{1,3}", word) or not 1 <= int(word[1:]) <= MAX_VARIABLES:
            raise InputError(
                f"“{word[:20]}” is neither a variable from z1 to z{MAX_VARIABLES} nor a leaf from "
                f"-{MAX_LEAF} to {MAX_LEAF} with at most two decimals."
            )
        if depth == MAX_DEPTH:
            raise InputError(f"A tree can ask at most {MAX_DEPTH} questions in a row.")
        return Split(int(word[1:]) - 1, subtree(depth + 1), subtree(depth + 1))

    tree = subtree(0)
    if next(words, None) is not None:
        raise InputError("The text goes on after the tree's last leaf.")
    return tree
