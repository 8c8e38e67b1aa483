"""Reads a typed polynomial such as "3 z1 z4 - 2 z7 + 0.5". The text is parsed, never run.

    sum     = product, {("+" | "-"), product}
    product = factor, {["*" | "/"], factor}
    factor  = {"+" | "-"}, (number | variable | "(" sum ")"), ["^" whole number]

z3 is +1 or -1. m3 is the bit behind it, (1 - z3) / 2: in a set function, 1 if item 3 is chosen.
"""

import re
from typing import NamedTuple

from spright.applications.polynomials import Polynomial, add, multiply
from spright.engine.checks import InputError

MAX_CHARACTERS = 2000
MAX_TERMS = 256
MAX_VARIABLES = 128
VALUE_RANGE = (1e-6, 1e6)
_MAX_NESTING = 20
_MAX_POWER = 8
_MAX_PRODUCTS = 200_000
# One character for one, so that positions still point into what was typed.
_PLAIN = str.maketrans("−–—×·⋅∗₀₁₂₃₄₅₆₇₈₉ZM", "---****0123456789zm")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<variable>[zm](?:_?[0-9]+|_\{[0-9]+\}|\[[0-9]+\]))"
    r"|(?P<sign>\*\*|[-+*/^()])"
    r"|(?P<other>\w+|\S)"
)
_FUNCTION_NAME = re.compile(r"\s*[fgy]\s*(\([^()=]*\)\s*)?=")


class TextError(InputError):
    """A mistake at `text[start:end]`."""

    def __init__(self, advice: str, text: str, start: int, end: int) -> None:
        quoted = text[start:end][:20]
        place = f"At character {start + 1}, “{quoted}”" if quoted else "At the end"
        super().__init__(f"{place}: {advice}")
        self.text, self.start, self.end = text, start, end


class _Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def parse(text: str) -> Polynomial:
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"A polynomial can have at most {MAX_CHARACTERS:,} characters.")
    if not text.strip():
        raise InputError("Type a polynomial, such as 3 z1 z4 - 2 z7 + 0.5.")
    polynomial = _Parser(text).whole()
    if not polynomial:
        raise InputError("Multiplied out, this is zero, so there is nothing to find.")
    for value in polynomial.values():
        if not VALUE_RANGE[0] <= abs(value) <= VALUE_RANGE[1]:
            raise InputError(
                f"Multiplied out, this has a coefficient of {value:g}. "
                "Sizes must lie between 0.000001 and 1,000,000."
            )
    return polynomial


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        name = _FUNCTION_NAME.match(text)
        found = _TOKEN.finditer(text.translate(_PLAIN), name.end() if name else 0)
        self.tokens = [_Token(str(m.lastgroup), m[0], m.start(), m.end()) for m in found]
        self.tokens.append(_Token("end", "", len(text), len(text)))
        self.position = 0
        self.products = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.position]

    def take(self) -> _Token:
        self.position += 1
        return self.tokens[self.position - 1]

    def mistake(self, token: _Token, advice: str) -> TextError:
        return TextError(advice, self.text, token.start, token.end)

    def whole(self) -> Polynomial:
        polynomial = self.sum(0)
        if self.next.kind != "end":
            raise self.mistake(self.next, "this bracket was never opened.")
        return polynomial

    def sum(self, depth: int) -> Polynomial:
        total = self.product(depth)
        while (token := self.next).text in ("+", "-"):
            total = self.bounded(add(total, self.product(depth)), token)
        return total

    def product(self, depth: int) -> Polynomial:
        total = self.factor(depth)
        while (token := self.next).text not in ("+", "-", ")", ""):
            if token.kind == "number":
                raise self.mistake(token, "put +, - or * before this number.")
            if token.text in ("*", "/"):
                self.take()
            factor = self.factor(depth)
            if token.text == "/":
                if factor.keys() != {0}:
                    raise self.mistake(token, "divide only by a number other than zero.")
                factor = {0: 1 / factor[0]}
            total = self.times(total, factor, token)
        return total

    def factor(self, depth: int) -> Polynomial:
        sign = 1.0
        while self.next.text in ("+", "-"):
            sign *= -1 if self.take().text == "-" else 1
        base, exponent, token = self.atom(depth), 1, self.next
        if token.text in ("^", "**"):
            self.take()
            token = self.take()
            if token.text not in [str(power) for power in range(_MAX_POWER + 1)]:
                raise self.mistake(token, f"a power is a whole number from 0 to {_MAX_POWER}.")
            exponent = int(token.text)
        total = {0: sign}
        for _ in range(exponent):
            total = self.times(total, base, token)
        return total

    def atom(self, depth: int) -> Polynomial:
        token = self.take()
        if token.kind == "number":
            value = float(token.text)
            return self.bounded({0: value}, token) if value else {}
        if token.kind == "variable":
            number = int(re.sub(r"\D", "", token.text)[:600])
            if not 1 <= number <= MAX_VARIABLES:
                raise self.mistake(token, f"variables are numbered from 1 to {MAX_VARIABLES}.")
            index = 1 << (number - 1)
            return {index: 1.0} if token.text[0] == "z" else {0: 0.5, index: -0.5}
        if token.text == "(":
            if depth == _MAX_NESTING:
                raise self.mistake(token, f"brackets go at most {_MAX_NESTING} deep.")
            inner = self.sum(depth + 1)
            if self.take().text != ")":
                raise self.mistake(token, "this bracket is never closed.")
            return inner
        if token.text == ",":
            raise self.mistake(token, "write decimals with a point, and join terms with + or -.")
        if token.kind == "other":
            raise self.mistake(token, "use numbers, variables like z3 or m3, + - * / and brackets.")
        raise self.mistake(token, "a number or a variable such as z3 is missing here.")

    def times(self, first: Polynomial, second: Polynomial, token: _Token) -> Polynomial:
        self.products += len(first) * len(second)
        if self.products > _MAX_PRODUCTS:
            raise self.mistake(token, "this is too much to multiply out.")
        return self.bounded(multiply(first, second), token)

    def bounded(self, polynomial: Polynomial, token: _Token) -> Polynomial:
        if len(polynomial) > MAX_TERMS:
            raise self.mistake(token, f"multiplied out, this has more than {MAX_TERMS} terms.")
        # Far from overflow and underflow, so that no term is lost on the way.
        if not all(1e-100 < abs(value) < 1e100 for value in polynomial.values()):
            raise self.mistake(token, "sizes must lie between 0.000001 and 1,000,000.")
        return polynomial
