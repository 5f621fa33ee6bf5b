"""The solved cases of the study `fleet`, which come with shipwind, and its ships as measured."""

import csv
import json
from dataclasses import asdict, replace
from functools import cache
from pathlib import Path

import numpy as np
from pydantic import TypeAdapter

from ...analytic.windage import REQUIRED_FIELDS, Windage
from ...inputs.errors import InputError
from ...store.table import Row, Table
from ...workflow.definition.cfd_errors import BUNDLED
from ...workflow.definition.study import load_study
from ..model_error.drivers import Drivers
from ..verdicts.scales import LOAD_COLUMNS
from .solved_cases import SolvedCase, SolvedCases

LOADS_FILE, SHIPS_FILE = (BUNDLED.with_name(f"fleet-{n}") for n in ("loads.csv", "ships.json"))
_DIGITS = 7


@cache
def bundled_fleet() -> SolvedCases:
    ships = TypeAdapter(dict[str, Windage]).validate_json(SHIPS_FILE.read_bytes())
    rows = csv.DictReader(LOADS_FILE.read_text(encoding="utf-8").splitlines())
    return SolvedCases("the bundled fleet", load_study("fleet"), ships, list(map(_case, rows)))


def extended(fleet: SolvedCases, more: SolvedCases) -> SolvedCases:
    """With these cases added, or in place of namesakes. A redrawn ship loses its old ones."""
    study = fleet.study
    for name in {case.inflow for case in more.cases}:
        if (
            name not in study.inflows
            or more.study.inflows[name].wind() != study.inflows[name].wind()
        ):
            raise InputError(f"{more.name}: the study `fleet` has no wind like '{name}'. Add it.")
    if more.study.air != study.air:
        raise InputError(f"{more.name}: its air is not that of the study `fleet`. Remove air.")
    if smoke := [case.ship for case in more.cases if case.quality == "smoke"]:
        raise InputError(f"{more.name}: '{smoke[0]}' is of smoke quality. Solve it at draft.")
    order = list(study.inflows)
    redrawn = {n for n, ship in more.ships.items() if _differ(ship, fleet.ships.get(n, ship))}
    kept = [case for case in fleet.cases if case.ship not in redrawn]
    cases = {(c.ship, order.index(c.inflow), c.angle_deg): c for c in (*kept, *more.cases)}
    ships = dict(sorted((fleet.ships | more.ships).items()))
    return replace(fleet, ships=ships, cases=[cases[key] for key in sorted(cases)])


def _differ(ship: Windage, other: Windage) -> bool:
    ours, theirs = ([getattr(each, name) for name in REQUIRED_FIELDS] for each in (ship, other))
    return not np.allclose(ours, theirs, rtol=1e-4, atol=1e-3)


def write_fleet(fleet: SolvedCases, loads: Path = LOADS_FILE, ships: Path = SHIPS_FILE) -> None:
    rows = json.loads(_rounded([_row(case) for case in fleet.cases]))
    loads.write_text(Table("fleet", "", rows, ()).csv(), encoding="utf-8")
    lines = (f"{json.dumps(name)}:{_rounded(asdict(ship))}" for name, ship in fleet.ships.items())
    ships.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    bundled_fleet.cache_clear()


def _rounded(value: object) -> str:
    short = json.loads(json.dumps(value), parse_float=lambda x: float(f"{float(x):.{_DIGITS}g}"))
    return json.dumps(short, separators=(",", ":"))


def _columns(word: str) -> dict[str, str]:
    return {load: column.replace("_", word) for load, column in LOAD_COLUMNS.items()}


_CFD, _UNCERTAINTY, _REFERENCE = map(_columns, ("_", "_uncertainty_", "_reference_"))


def _row(case: SolvedCase) -> Row:
    drivers = case.drivers
    return {
        **{name: getattr(case, name) for name in ("ship", "inflow", "angle_deg", "quality")},
        "converged": case.converged,
        "turbulence_model": drivers.model,
        **{column: drivers.loads[load] for load, column in _CFD.items()},
        **{column: case.uncertainties[load] for load, column in _UNCERTAINTY.items()},
        **{column: drivers.references[load] for load, column in _REFERENCE.items()},
        "roof_Nm": drivers.roof_Nm,
        "lee_end_N": drivers.lee_end_N,
        "exposure": drivers.exposure,
        **drivers.columns(),
        "large_enough": case.large_enough,
    }


def _case(row: dict[str, str]) -> SolvedCase:
    loads, references = (
        {load: float(row[column]) for load, column in columns.items()}
        for columns in (_CFD, _REFERENCE)
    )
    outside = tuple(filter(None, row["outside_validation"].split("; ")))
    roof, lee_end, exposure = (float(row[key]) for key in ("roof_Nm", "lee_end_N", "exposure"))
    return SolvedCase(
        *(row["ship"], row["inflow"], float(row["angle_deg"]), row["quality"]),
        row["converged"] == "True",
        Drivers(row["turbulence_model"], loads, references, roof, lee_end, outside, exposure),
        {load: float(row[key]) if row[key] else None for load, key in _UNCERTAINTY.items()},
        row["large_enough"],
    )
