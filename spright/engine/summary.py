"""A result in a few lines: as text, and as HTML for a notebook."""

import textwrap
from dataclasses import dataclass
from html import escape

SHOWN_TERMS = 10
_SHOWN_VARIABLES = 8
_WIDTH = 88
_HEADINGS = ("term", "weight", "share")


@dataclass(frozen=True)
class Summary:
    headline: str
    notes: list[str]
    rows: list[tuple[str, str, str]]
    """Under `_HEADINGS`."""
    footer: str

    def as_text(self) -> str:
        lines = [self.headline, *(textwrap.fill(note, _WIDTH) for note in self.notes)]
        if self.rows:
            rows = [_HEADINGS, *self.rows]
            left, middle, right = (max(map(len, column)) for column in zip(*rows, strict=True))
            lines += [f"  {a:<{left}}  {b:>{middle}}  {c:>{right}}".rstrip() for a, b, c in rows]
            lines.append(self.footer)
        return "\n".join(lines)

    def as_html(self) -> str:
        # Notebooks typeset whatever stands between dollar signs, unless it has these classes.
        parts = ['<div class="tex2jax_ignore mathjax_ignore">']
        parts.append(f"<p><strong>{escape(self.headline)}</strong></p>")
        parts += [f"<p>{escape(note)}</p>" for note in self.notes]
        if self.rows:
            body = "".join(_html_row("td", row) for row in self.rows)
            parts.append(f"<table><thead>{_html_row('th', _HEADINGS)}</thead>")
            parts.append(f"<tbody>{body}</tbody></table><p>{escape(self.footer)}</p>")
        return "".join([*parts, "</div>"])


def _html_row(tag: str, cells: tuple[str, ...]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def term_name(variables: tuple[int, ...]) -> str:
    """
    >>> term_name(()), term_name((0, 3))
    ('mean', 'z0 z3')
    """
    names = " ".join(f"z{variable}" for variable in variables[:_SHOWN_VARIABLES])
    if len(variables) > _SHOWN_VARIABLES:
        return f"{names} ... ({len(variables):,} variables)"
    return names or "mean"
