r"""A teacher's words, in which `$...$` is a formula and `\$` a dollar sign.

A formula travels as a tree of known MathML elements, never as markup, and one that cannot be read
stays as it was typed. assets/lectern/words.js builds the tree.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

# As in Pandoc, no space is just inside either dollar and no digit follows: "$5 or $6" is money.
_DOLLARS = re.compile(r"\\\$|(?<!\$)\$(?![\s$])((?:\\.|[^\\$\n])+)(?<!\s)\$(?![\d$])")
# A macro can grow without bound.
_DEFINITION = re.compile(r"\\(?:[gex]?def|let|(?:re)?new|provide|Declare)")
_CHARACTER = re.compile("&#x([0-9A-Fa-f]{1,5});")
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_MOST_DEPTH = 30
_TOKENS = {"mi", "mn", "mo", "mtext", "mspace"}
_ROWS = {"math", "mrow", "mstyle", "mpadded", "msqrt", "mtable", "mtr", "mtd"}
_ARITY = dict.fromkeys(("mfrac", "mroot", "msub", "msup", "munder", "mover"), 2)
_ARITY |= {"msubsup": 3, "munderover": 3}
_ATTRIBUTES = {"mathvariant", "stretchy", "fence", "form", "accent", "linethickness", "width"}
_PLAIN_VALUE = re.compile(r"[a-z-]+|-?[0-3](\.\d+)?(em)?")

_RAISED = dict(zip("0123456789+−-=()nikjbtT⊤′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ⁿⁱᵏʲᵇᵗᵀᵀ′", strict=True))
_LOWERED = dict(zip("0123456789+−-=()nikjpt", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₙᵢₖⱼₚₜ", strict=True))
_RELATIONS = set("=≈≠<>≤≥→∈")
_ACCENTS = {"^": "\u0302", "~": "\u0303", "¯": "\u0304", "―": "\u0304", "→": "\u20d7"}


class Node(NamedTuple):
    tag: str
    attributes: dict[str, str]
    text: str
    children: tuple["Node", ...]


Words = list[str | Node]


def written(text: str) -> Words:
    """Plain runs of text, and the formulas between them."""
    words: Words = []
    for piece in filter(None, _pieces(text)):
        if isinstance(piece, str) and words and isinstance(words[-1], str):
            words[-1] += piece
        else:
            words.append(piece)
    return words


def readable(text: str) -> str:
    """For where there is no MathML: `$2^n$` as 2ⁿ."""
    return "".join(
        piece if isinstance(piece, str) else piece.attributes["alttext"] for piece in written(text)
    )


def literal(text: str) -> str:
    """The words that show exactly this text."""
    return text.replace("$", r"\$") if _DOLLARS.search(text) else text


def _pieces(text: str) -> Iterator[str | Node]:
    done = 0
    for match in _DOLLARS.finditer(text):
        yield text[done : match.start()]
        yield (_formula(match[1]) or match[0]) if match[1] else "$"
        done = match.end()
    yield text[done:]


@lru_cache(maxsize=1024)
def _formula(latex: str) -> Node | None:
    bare = re.sub(r"\\[\\{}%]", "", latex)
    # The converter would take a comment, or a missing brace, as leave to drop the rest.
    if _DEFINITION.search(latex) or "%" in bare or bare.count("{") != bare.count("}"):
        return None
    try:
        formula = _checked(convert_to_element(latex), _MOST_DEPTH)
    except Exception:  # the converter's errors have no common base
        return None
    spoken = " ".join(_linear(formula).split()).replace(" )", ")")
    return formula._replace(attributes={"alttext": spoken}) if spoken else None


def _checked(element: Element, room: int) -> Node:
    tag, text = element.tag, _CHARACTER.sub(lambda code: chr(int(code[1], 16)), element.text or "")
    is_whole = tag in _TOKENS or tag in _ROWS or len(element) == _ARITY.get(tag)
    if not room or not is_whole or re.match(r"\\.", text) or _UNPRINTABLE.search(text):
        raise ValueError(f"Not a formula that can be shown: {tag} {text}")
    attributes = {
        name: value
        for name, value in element.attrib.items()
        if name in _ATTRIBUTES and _PLAIN_VALUE.fullmatch(value)
    }
    return Node(tag, attributes, text, tuple(_checked(child, room - 1) for child in element))


def _linear(node: Node) -> str:
    parts = [_linear(child) for child in node.children]
    match node.tag:
        case "mfrac" if node.attributes.get("linethickness") == "0":
            return " choose ".join(parts)
        case "mfrac":
            return " " + "/".join(map(_grouped, parts)) + " "
        case "msqrt":
            return "√" + _grouped("".join(parts))
        case "mroot":
            return f"{_grouped(parts[0])}^(1/{_grouped(parts[1])})"
        case "mover" if parts[1].strip() in _ACCENTS:
            return parts[0] + _ACCENTS[parts[1].strip()]
        case "msup" | "mover":
            return parts[0].rstrip() + _script(parts[1], _RAISED, "^")
        case "msub" | "munder":
            return parts[0].rstrip() + _script(parts[1], _LOWERED, "_")
        case "msubsup" | "munderover":
            below, above = _script(parts[1], _LOWERED, "_"), _script(parts[2], _RAISED, "^")
            return parts[0].rstrip() + below.rstrip() + above
        case "mtable" | "mtr":
            return ("; " if node.tag == "mtable" else ", ").join(parts)
    is_word = node.tag in ("mi", "mo") and len(node.text) > 1
    apart = node.tag == "mspace" or is_word or node.text in _RELATIONS
    return f" {node.text} " if apart else node.text + "".join(parts)


def _grouped(text: str) -> str:
    text = text.strip()
    return text if len(text) == 1 or re.fullmatch(r"[0-9.]+", text) else f"({text})"


def _script(text: str, small: dict[str, str], sign: str) -> str:
    tight = "".join(text.split())
    if set(tight) <= small.keys():
        return "".join(small[letter] for letter in tight)
    return f"{sign}{_grouped(text)} "
