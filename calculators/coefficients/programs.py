"""The files of mooring and simulation programs, and how far each was checked.

All three have x forward, y to port and z up, and count the direction that the wind blows towards,
anticlockwise from the bow. The speed is that at 10 m. Heave and pitch are zero. No file has been
loaded in its program.

- **OrcaFlex**: a text data file with one vessel type, in SI units. Orcina's help ("Vessel theory:
  Current and wind loads") names OCIMF's method, with the wind at the load origin. The keys and
  signs are those of its examples A01, C03 and L03 as OrcaFlex 11 saved them. They show the value
  `None` for the motions' symmetry only, so it is assumed for the wind's. The load origin is 10 m
  above midship, so that it has the right wind in a model with a profile too.
- **FRyDoM**: the polar of `make_wind_force`, from its theory manual and `FrFlowForce.cpp`. It has
  no roll, and yaw is about the centre of gravity. A version that reads no `frontal_area` takes
  coefficients with dimensions, and must not be given this file.
- **MARIN**: the table of user-defined wind coefficients, from the online manual of its mooring
  tools. Both moments are on the side area times L_pp: roll about the centre of gravity, and yaw
  about midship. That page states no axes. They are taken to be OCIMF's, whose coefficients fill
  the same table.

Each file also holds the header of a coefficient table, by which shipwind reads it back.
"""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from ...analytic.checks import Array
from ...analytic.coefficients.coefficient_table import CoefficientTable
from ...analytic.coefficients.conventions import CONVENTIONS, Convention
from ...analytic.constants import REFERENCE_HEIGHT
from ...inputs.errors import InputError
from ...inputs.text import read_text
from .table_headers import TITLE, header_lines
from .words import MARIN_HEADINGS

_AXES = replace(CONVENTIONS["ocimf"], n_length="loa")
# Of the six degrees of freedom, the loads that a table has.
_FREEDOMS = ("X", "Y", None, "K", None, "N")
_ORCAFLEX_TABLE = ", ".join(
    f"WindCoeff{name}" for name in ("Direction", "Surge", "Sway", "Heave", "Roll", "Pitch", "Yaw")
)
_ORCAFLEX_SIGNS = {
    "SurgePositive": "forward",
    "SwayPositive": "port",
    "HeavePositive": "up",
    "RollPositiveStarboard": "down",
    "PitchPositiveBow": "down",
    "YawPositiveBow": "port",
    "WindCoeffSymmetry": "None",
}
_FRYDOM_SIGNS = {"FRAME_CONVENTION": "NWU", "DIRECTION_CONVENTION": "GOTO", "unit": "DEG"}
_FRYDOM_KEYS = {"X": "cx", "Y": "cy", "N": "cn"}


@dataclass(frozen=True)
class Origin:
    """The program's own point: ahead of midship, and above the waterline."""

    x_m: float
    z_m: float


@dataclass(frozen=True)
class Polar:
    """As read from a program's file."""

    header: list[str]
    angles_deg: Array
    per_pascal: dict[str, Array]
    """Each load over the dynamic pressure."""


@dataclass(frozen=True)
class Program:
    suffix: str
    loads: str
    convention: Callable[[Origin], Convention]
    text: Callable[[CoefficientTable, Origin], str]
    read: Callable[[str], Polar] | None = None
    """None if its file is a coefficient table."""
    needs_the_centre_of_gravity: str = ""
    """Along these axes."""


def program_of(path: Path) -> Program | None:
    """That whose file `export` wrote here, unless it is a coefficient table."""
    suffix = path.suffix.lower().replace(".yaml", ".yml")
    found = [each for each in PROGRAMS.values() if each.read and each.suffix == suffix]
    return found[0] if found and TITLE in read_text(path) else None


def _rounded(values: Any) -> list[float]:
    return [float(f"{value + 0.0:.8g}") for value in values]


def _six_columns(table: CoefficientTable) -> list[list[float]]:
    given, zeros = table.coefficients.given(), 0 * table.angles_deg
    columns = [table.angles_deg, *(given.get(load or "", zeros) for load in _FREEDOMS)]
    return [_rounded(row) for row in zip(*columns, strict=True)]


def _size(table: CoefficientTable, load: str | None) -> float:
    assert table.ship
    return table.convention.size(load, table.ship) if load else 0.0


def _orcaflex(table: CoefficientTable, origin: Origin) -> str:
    assert table.ship
    place = (-origin.x_m, 0.0, REFERENCE_HEIGHT - origin.z_m)
    lines = [
        *header_lines(table),
        f"# The vessel's origin must lie {origin.x_m:g} m ahead of midship and "
        f"{origin.z_m:g} m above the water",
        "General:",
        "  UnitsSystem: SI",
        "VesselTypes:",
        "  - Name: shipwind",
        f"    Length: {table.ship.length_pp_m or table.ship.length_m:.8g}",
        *(f"    {key}: {value}" for key, value in _ORCAFLEX_SIGNS.items()),
        "    Draughts:",
        "      - Name: Draught1",
        f"        WindAreasAndAreaMoment: {_rounded(_size(table, load) for load in _FREEDOMS)}",
        f"        WindDragOrigin: {_rounded(place)}",
        f"        {_ORCAFLEX_TABLE}:",
        *(f"          - {row}" for row in _six_columns(table)),
    ]
    return "\n".join(lines) + "\n"


def _read_orcaflex(text: str) -> Polar:
    from ruamel.yaml import YAML
    from ruamel.yaml.error import YAMLError

    try:
        (vessel,) = YAML(typ="safe").load(text)["VesselTypes"]
    except YAMLError:
        raise ValueError("it is no YAML") from None
    (draught,) = vessel["Draughts"]
    _check_unchanged(vessel, _ORCAFLEX_SIGNS)
    angles, *columns = np.array(draught[_ORCAFLEX_TABLE], dtype=float).T
    sized = zip(_FREEDOMS, columns, draught["WindAreasAndAreaMoment"], strict=True)
    loads = {load: values * float(size) for load, values, size in sized if load}
    return Polar(re.findall("^#.*", text, re.MULTILINE), angles, loads)


def _frydom(table: CoefficientTable, _: Origin) -> str:
    table = replace(
        table,
        coefficients=replace(table.coefficients, K=None),
        uncertainty=None,
        model_error=None,
        stated_design=None,
    )
    given, zeros = table.coefficients.given(), 0 * table.angles_deg
    polar = {
        **_FRYDOM_SIGNS,
        "frontal_area": _size(table, "X"),
        "lateral_area": _size(table, "Y"),
        "length": round(_size(table, "N") / _size(table, "Y"), 9),
        "angles": _rounded(table.angles_deg),
        **{key: _rounded(given.get(load, zeros)) for load, key in _FRYDOM_KEYS.items()},
    }
    return json.dumps({"PolarFlowCoeffs": polar, "shipwind": header_lines(table)}, indent=1) + "\n"


def _read_frydom(text: str) -> Polar:
    file = json.loads(text)
    polar = file["PolarFlowCoeffs"]
    _check_unchanged(polar, _FRYDOM_SIGNS)
    front, side, length = (float(polar[key]) for key in ("frontal_area", "lateral_area", "length"))
    sizes = {"X": front, "Y": side, "N": side * length}
    loads = {
        load: np.array(polar[key], dtype=float) * sizes[load] for load, key in _FRYDOM_KEYS.items()
    }
    return Polar(list(map(str, file["shipwind"])), np.array(polar["angles"], dtype=float), loads)


def _marin(table: CoefficientTable, _: Origin) -> str:
    lines = [
        *header_lines(table),
        "# Give the tool frontal_area_m2 as Ax and lateral_area_m2 as Ay",
        ",".join(MARIN_HEADINGS),
        *(",".join(f"{value:.8g}" for value in row) for row in _six_columns(table)),
    ]
    return "\n".join(lines) + "\n"


def _check_unchanged(found: dict[str, Any], written: dict[str, str]) -> None:
    for key, value in written.items():
        if found[key] != value:
            raise ValueError(f"{key} is no longer {value}")


def read_polar(path: Path) -> Polar:
    if (program := program_of(path)) is None or program.read is None:
        raise InputError(
            f"{path}: is no file of `shipwind export`, so its ship and wind are unknown. Save its "
            "coefficients as CSV, under a line '# convention: NAME'."
        )
    try:
        return program.read(read_text(path))
    except (KeyError, TypeError, ValueError) as error:
        fault = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise InputError(
            f"{path}: is not as `export` wrote it ({fault}). Export it again."
        ) from None


PROGRAMS = {
    "orcaflex": Program(
        ".yml",
        "XYKN",
        lambda _: replace(_AXES, origin_z_m=REFERENCE_HEIGHT),
        _orcaflex,
        _read_orcaflex,
    ),
    "frydom": Program(
        ".json", "XYN", lambda at: replace(_AXES, origin_x_m=at.x_m), _frydom, _read_frydom, "x"
    ),
    "marin": Program(
        ".csv",
        "XYKN",
        lambda at: replace(CONVENTIONS["marin"], origin_x_m=at.x_m, origin_z_m=at.z_m),
        _marin,
        needs_the_centre_of_gravity="z",
    ),
}
