"""Shows a result's main figures as text and as HTML. Neither needs pandas."""

import html
from collections.abc import Sequence
from dataclasses import dataclass

from ._tables import Row

MOST_ROWS = 60
FIGURES = ("meets", "sinr_db", "power_dbm_median", "ser", "bler", "rate_fair", "throughput_fair", "backhaul_bit_s")


@dataclass(frozen=True)
class Overview:
    heading: str
    answer: str
    keys: Sequence[str]
    """The columns that tell the rows apart."""
    rows: Sequence[Row]
    notes: Sequence[str]

    def text(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells)]
        table = ["  ".join(cell.rjust(width) for cell, width in zip(line, widths)) for line in cells]
        return "\n".join(filter(None, [self.heading, self.answer, *table, *self._footer()]))

    def html(self) -> str:
        table = "".join(
            f"<tr>{_elements('td' if index else 'th', line)}</tr>" for index, line in enumerate(self._cells()))
        return (f"<div>{_elements('p', [self.heading, self.answer] if self.answer else [self.heading])}"
                f"<table>{table}</table><ul>{_elements('li', self._footer())}</ul></div>")

    def _cells(self) -> list[list[str]]:
        names = [*self.keys, *(name for name in FIGURES if any(row.get(name) is not None for row in self.rows))]
        return [names, *([_cell(row.get(name)) for name in names] for row in self.rows[:MOST_ROWS])]

    def _footer(self) -> list[str]:
        more = len(self.rows) - MOST_ROWS
        return [f"... and {more} more rows", *self.notes] if more > 0 else list(self.notes)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4g}" if abs(value) < 1000 else f"{value:.0f}"
    return "-" if value is None else str(value)


def _elements(tag: str, texts: Sequence[str]) -> str:
    # A notebook would take the text between two dollar signs for a formula.
    return "".join(f"<{tag}>{html.escape(text).replace('$', '<span>$</span>')}</{tag}>" for text in texts)
