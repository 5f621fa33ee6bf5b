"""A table of results, and its forms as CSV and Markdown."""

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..inputs.tabular.spreadsheet import safe_cell

Row = dict[str, Any]
CASE_COLUMNS = ("ship", "inflow", "angle_deg", "heel_deg")


@dataclass(frozen=True)
class Table:
    name: str
    title: str
    rows: Sequence[Row]
    first_columns: Sequence[str] = CASE_COLUMNS
    caveats: Sequence[str] = ()

    @property
    def columns(self) -> list[str]:
        return list(dict.fromkeys([*self.first_columns, *(key for r in self.rows for key in r)]))

    def csv(self) -> str:
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        columns = self.columns
        writer.writerow(columns)
        writer.writerows([csv_cell(row.get(name)) for name in columns] for row in self.rows)
        return text.getvalue()

    def markdown(self, notes: Sequence[str] = ()) -> str:
        columns = self.columns
        lines = [columns, ["---"] * len(columns)]
        lines += [[_markdown_cell(row.get(name)) for name in columns] for row in self.rows]
        body = "\n".join(f"| {' | '.join(line)} |" for line in lines)
        told = map(_escaped, [*self.caveats, *notes])
        return "\n\n".join([f"# {self.title}", *told, body]) + "\n"


def _is_blank(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))


def csv_cell(value: Any) -> str:
    if _is_blank(value):
        return ""
    if isinstance(value, float):
        return f"{value:z.10g}"
    return safe_cell(value) if isinstance(value, str) else str(value)


def _markdown_cell(value: Any) -> str:
    if _is_blank(value):
        return ""
    if isinstance(value, float):
        return f"{value:z,.0f}" if abs(value) >= 1000 else f"{value:z.4g}"
    return _escaped(value) if isinstance(value, str) else str(value)


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*\[\]<>|&$~#!]|(?<!\w)_|_(?!\w))", r"\\\1", text)
