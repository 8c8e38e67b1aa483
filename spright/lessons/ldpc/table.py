"""A short word over its checks, as a table: one column for each bit and one row for each check."""

from collections.abc import Mapping
from dataclasses import dataclass

from spright.engine.arrays import Bits
from spright.engine.ldpc import Code
from spright.lessons.ldpc import marks
from spright.lessons.ldpc.marks import bit_label, check_label
from spright.runs.ticks import ALWAYS, Life, since
from spright.stage.diagram import CAUSE, EFFECT, FULL_WIDTH, PHONE_WIDTH, Diagram, Mark
from spright.stage.palette import ACCENT, FAINT, GRID, INK, MUTED, PAPER, tint

Texts = Mapping[int, str]
"""{tick: a word from then on}, written lowest bit first. "?" is a bit that is not known."""


def digits(word: Bits) -> str:
    return marks.spelled(word)[::-1]


@dataclass(frozen=True)
class Table:
    diagram: Diagram
    code: Code
    narrow: bool

    @classmethod
    def start(cls, title: str, alt: str, code: Code, narrow: bool, height: float) -> "Table":
        return cls(Diagram(title, alt, PHONE_WIDTH if narrow else FULL_WIDTH, height), code, narrow)

    @property
    def left(self) -> float:
        return 54 if self.narrow else 200

    @property
    def right(self) -> float:
        return 296 if self.narrow else 800

    @property
    def pitch(self) -> float:
        return (self.right - self.left) / (2 * self.code.n + 0.3)

    def x(self, bit: int) -> float:
        """Highest first, with a gap between guard bits and index bits."""
        n = self.code.n
        return self.left + (2 * n - 0.5 - bit + 0.3 * (bit < n)) * self.pitch

    def label(self, y: float, wide: str, short: str, life: Life = ALWAYS) -> Mark:
        words, font = (short, 13) if self.narrow else (wide, 15)
        at = (self.left - (4 if self.narrow else 12), y)
        return self.diagram.text(at, words, anchor="end", color=MUTED, font=font, life=life)

    def heading(self) -> None:
        n = self.code.n
        for name, low in (("guard bits", n), ("index bits", 0)):
            middle = (self.x(low) + self.x(low + n - 1)) / 2
            self.diagram.text((middle, 9), name, color=MUTED, font=14)
        for bit in range(2 * n):
            self.diagram.text((self.x(bit), 28), str(bit), color=MUTED, font=13, key=bit_label(bit))

    def offsets(self, top: float, down: float, index: Bits) -> None:
        """Each offset is a column, which marks the bits of the index that it adds up."""
        n = self.code.n
        for position in range(n):
            y = top + (n - 0.5 - position) * down
            name = f"k{'₀₁₂₃₄₅₆₇₈₉'[position]} = {index[position]}"
            self.label(y, name, name).base |= {"color": INK}
            self.diagram.line((self.left, y), (self.right, y), stroke=GRID, width=1)
            for bit in self.code.generator[:, position].nonzero()[0].tolist():
                extent = (min(26, self.pitch - 4), down - 2)
                cell = marks.tile(
                    self.diagram, (self.x(bit), y), extent, bit_label(bit), str(index[position])
                )
                cell.base |= {"fill": MUTED, "color": PAPER, "stroke": "none", "font": 14}
        if not self.narrow:
            at = (4, top + n * down / 2)
            words = "the bits of k\nthat each\noffset marks"
            self.diagram.text(at, words, anchor="start", color=MUTED)

    def word(
        self, y: float, texts: Texts, label: tuple[str, str] = ("the word", "word")
    ) -> list[Mark]:
        self.label(y, *label)
        tiles = []
        for bit in range(2 * self.code.n):
            extent = (min(34, self.pitch - 2), 30)
            tile = marks.tile(self.diagram, (self.x(bit), y), extent, bit_label(bit))
            _follow(tile, texts, bit, (0.2, 0.45))
            tiles.append(tile)
        return tiles

    def check(self, check: int, y: float, down: float, texts: Texts, first: int = 0) -> Mark:
        """A row with copies of the check's bits, from tick `first`. Returns its band."""
        key, life = check_label(check), since(first)
        band = self.diagram.box(
            (self.left, y - down / 2 + 1),
            (self.right - self.left, down - 2),
            fill=MUTED,
            opacity=0.09,
            round=6,
            key=key,
            tip=marks.check_tip(self.code, check),
            life=life,
            when=CAUSE,
        )
        self.label(y, key, key, life).base |= {"key": key}
        for bit in marks.bits_of(self.code, check):
            width = min(26, self.pitch - 4)
            copy = self.diagram.box(
                (self.x(bit) - width / 2, y - down / 2 + 3),
                (width, down - 6),
                fill=PAPER,
                stroke=FAINT,
                width=1,
                round=4,
                mono=True,
                link=(bit_label(bit), key),
                life=life,
                when=EFFECT,
            )
            _follow(copy, texts, bit, EFFECT)
        return band

    def verdict(self, check: int, y: float, word: Bits, life: Life) -> None:
        """The check's sum, and whether it passes."""
        ones, key = int(word[self.code.bits_of_check[check]].sum()), check_label(check)
        tip = marks.check_tip(self.code, check, word)
        shown = self.diagram.symbol(
            "hexagon", (self.right + 17, y), 20, font=13, key=key, tip=tip, life=life, when=EFFECT
        )
        shown.base |= marks.FAILS if ones % 2 else marks.PASSES
        words = str(ones) if self.narrow else f"sum {ones}: {'odd' if ones % 2 else 'even'}"
        self.diagram.text(
            (self.right + 34, y), words, anchor="start", key=key, life=life, when=EFFECT
        )

    def column(self, bit: int, top: float, bottom: float, life: Life) -> None:
        """A highlight, to be drawn first."""
        corner, extent = (self.x(bit) - self.pitch / 2 + 1, top), (self.pitch - 2, bottom - top)
        self.diagram.box(corner, extent, fill=tint(ACCENT, 18), round=6, life=life, when=CAUSE)


def _follow(mark: Mark, texts: Texts, bit: int, when: tuple[float, float]) -> None:
    first, *later = sorted(texts)
    shown = mark.base["text"] = texts[first][bit]
    for tick in later:
        if shown != (shown := texts[tick][bit]):
            mark.at(tick, text=shown, when=when)
