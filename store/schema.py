"""What a table of a results folder holds. One schema writes it, reads it and documents it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..inputs.tabular.spreadsheet import plain_cell
from .shared_columns import SHARED, SHARED_TEXT
from .table import CASE_COLUMNS, Row, Table

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Schema:
    name: str
    title: str
    about: str
    """For the manual."""
    columns: Mapping[str, str]
    """The meanings of those that are not `SHARED`. A key may list several, parted by spaces."""
    first: Sequence[str] = CASE_COLUMNS
    """They lead, and make the header of a table without rows."""
    text: Sequence[str] = ()
    """They hold words that may look like numbers."""
    caveats: Sequence[str] = ()
    """They stand above the table in Markdown."""

    def table(self, rows: Sequence[Row]) -> Table:
        table = Table(self.name, self.title, rows, self.first, self.caveats)
        if unknown := self.undescribed(table.columns):
            raise KeyError(f"the schema of {self.name} lacks {', '.join(unknown)}")
        return table

    def undescribed(self, columns: Sequence[str]) -> list[str]:
        known = " ".join(key for group in (*SHARED.values(), self.columns) for key in group).split()
        return [column for column in columns if column not in known]

    def read(self, path: Path) -> "pd.DataFrame":
        """Numbers are floats, and only an empty cell is missing."""
        import pandas as pd

        text = dict.fromkeys((*SHARED_TEXT, *self.text), str)
        frame = pd.read_csv(
            path, dtype=text, keep_default_na=False, na_values=[""], low_memory=False
        )
        frame = frame.astype(dict.fromkeys(frame.select_dtypes("integer"), float))
        for name in frame.select_dtypes(exclude=["number", "bool"]):
            frame[name] = frame[name].map(lambda c: plain_cell(c) if isinstance(c, str) else c)
        return frame
