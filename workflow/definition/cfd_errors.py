"""The table of measured and computed loads to which the model of the CFD's error is fitted."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ...cases.specs import MODELS
from ...inputs.errors import InputError, warn_input
from ...inputs.tabular.tables import read_table
from .measurements import BODY, COEFFICIENTS, SHIP_TYPE

BUNDLED = Path(__file__).parents[1] / "references/cfd-errors.csv"
FEWEST_BODIES = 3
RESOLVED_MODEL = "les-wale"
MEASURED_MODELS = (*MODELS, RESOLVED_MODEL)
_TEXT = ("turbulence_model", "body", "load", "quality", "evidence", "ship")


class CfdError(NamedTuple):
    """One measured load. All that has the load's unit is a coefficient."""

    turbulence_model: str
    body: str
    angle_deg: float
    heel_deg: float
    load: str
    quality: str
    measured: float
    cfd: float
    cfd_uncertainty: float
    last_step: float
    """From the grid before."""
    reference: float
    """What the error is a share of, with the load's sign."""
    roof: float
    """For K: the moment of the dynamic pressure on the whole roof, at the arm of the beam."""
    evidence: str = BODY
    ship: str = ""
    """What was solved: the body itself, or a ship type's look-alike."""
    lee_end: float = 0.0
    """For X: the push of the cross wind's pressure on the frontal area, towards the lee end."""

    @property
    def share(self) -> float:
        """Positive where the true load is the larger."""
        return (self.measured - self.cfd) / self.reference

    @property
    def drivers(self) -> tuple[float, ...]:
        return drivers_of(self.load, self.cfd, self.roof, self.lee_end)


def drivers_of(load: str, cfd: float, roof: float, lee_end: float) -> tuple[float, ...]:
    """What each part of a load's bias is in proportion to."""
    return {"X": (cfd, lee_end), "K": (roof,)}.get(load, (cfd,))


@cache
def bundled_errors() -> tuple[CfdError, ...]:
    return _read(BUNDLED)


def read_errors(file: Path) -> tuple[CfdError, ...]:
    rows = _read(file)
    if shortage := too_few_bodies(rows):
        raise InputError(f"{file}: {shortage}. Write it again with `shipwind refit`.")
    if caution := coarse_caution(rows):
        warn_input(f"{file}: {caution}")
    return rows


def count_bodies(rows: Sequence[CfdError], model: str, load: str) -> int:
    wanted = model, load, BODY
    return len({r.body for r in rows if (r.turbulence_model, r.load, r.evidence) == wanted})


def too_few_bodies(rows: Sequence[CfdError]) -> str | None:
    """For the steady models: solves in time are too dear to ask of every table."""
    for model in MODELS:
        for load in COEFFICIENTS:
            if (bodies := count_bodies(rows, model, load)) < FEWEST_BODIES:
                return f"a fit needs {FEWEST_BODIES} bodies, and {load} with {model} has {bodies}"
    return None


def coarse_caution(rows: Sequence[CfdError]) -> str | None:
    bodies = ", ".join(dict.fromkeys(row.body for row in rows if row.quality == "smoke"))
    if not bodies:
        return None
    return f"at smoke quality, the grid's error passes for the model's. Solve finer: {bodies}"


def _read(file: Path) -> tuple[CfdError, ...]:
    optional = list(CfdError._field_defaults)
    required = [name for name in CfdError._fields if name not in optional]
    table = read_table(file, required, optional, text=_TEXT)
    columns = {
        name: column if name in _TEXT else column.tolist() for name, column in table.columns.items()
    }
    rows = tuple(
        CfdError(**dict(zip(columns, row, strict=True)))
        for row in zip(*columns.values(), strict=True)
    )
    choices = {
        "turbulence_model": MEASURED_MODELS,
        "load": COEFFICIENTS,
        "evidence": (BODY, SHIP_TYPE),
    }
    for line, row in zip(table.lines, rows, strict=True):
        for name, known in choices.items():
            if (given := getattr(row, name)) not in known:
                raise InputError(
                    f"{file}, line {line}: {name} is '{given}'. Give one of {', '.join(known)}."
                )
        if not row.reference:
            raise InputError(f"{file}, line {line}: reference is 0. Remove the line.")
    return rows
